/** Literal text, or a Bash expansion such as `${name}`. */
export interface Piece {
  kind: 'bare' | 'quoted' | 'comma' | 'expansion';
  text: string;
}

/** One word of a command, whose inner commands are already translated. */
export type Argument = Piece[];

/** A variable that no script sets, so that the Bash parser takes the word as unknown. */
export const UNKNOWN: Piece = { kind: 'expansion', text: '${POWERSHELL_VALUE}' };

/** Writes a word for Bash, with quotes only where it needs them. */
export function render(argument: Argument): string {
  const runs: Piece[] = [];
  for (const { kind, text } of argument) {
    const last = runs.at(-1);
    if (last?.kind === kind) last.text += text;
    else runs.push({ kind, text });
  }
  return runs.map(renderPiece).join('') || "''";
}

function renderPiece({ kind, text }: Piece): string {
  if (kind === 'expansion') return `"${text}"`;
  const needsNoQuotes = kind === 'bare' ? /^[\w@%+=:,./^~*?-]*$/ : /^[\w@%+=:,./-]*$/;
  return needsNoQuotes.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function textOf(argument: Argument = []): string {
  return argument.map(({ text }) => text).join('');
}

export function isLiteral(argument: Argument): boolean {
  return argument.every(({ kind }) => kind !== 'expansion');
}

export function asPath(argument: Argument): Argument {
  return argument.map(({ kind, text }) => ({
    kind,
    text: kind === 'expansion' ? text : text.replaceAll('\\', '/'),
  }));
}

/** For a word that may be anything: `.\a b` and `src\a.js` are paths, while `\d+` and prose are not. */
export function withPathSlashes(argument: Argument): Argument {
  const text = textOf(
    argument.map((piece) => (piece.kind === 'expansion' ? { ...piece, text: 'x' } : piece)),
  );
  const isPath = /^(?:[a-z]:|\.\.?|~)\\[^\n]*$/i.test(text) || /^[\w.@-][\w.@*=:/\\-]*$/.test(text);
  return isPath ? asPath(argument) : argument;
}

/** The items of a list such as `a, b`. */
export function itemsOf(argument: Argument): Argument[] {
  const items: Argument[] = [[]];
  for (const piece of argument) {
    if (piece.kind === 'comma') items.push([]);
    else items.at(-1)?.push(piece);
  }
  return items;
}

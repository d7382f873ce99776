import path from 'node:path';
import type * as Bash from 'unbash';

/** One argument, with its quotes removed. */
export interface Word {
  text: string;
  /** False when a part is decided only at run time. That part stays in `text` as it was written. */
  known: boolean;
  /** Holds an unquoted pattern, which the shell replaces with file names. */
  glob?: true;
}

/** What expansion needs from the running script. Undefined stands for a value that cannot be known. */
export interface Lookup {
  variable: (name: string) => Word | undefined;
  /** The values of `"$@"`. */
  positional: Word[] | undefined;
  /** Records the commands in a substitution, and returns their output. */
  substitute: (script: Bash.ParsedScript) => Word | undefined;
  /** Records the commands nested in syntax that is not evaluated. */
  inspect: (node: Bash.SyntaxNode) => void;
}

type Piece = Word & { splits?: boolean; choices?: string[] };

const MAX_BRACE_WORDS = 256;
const SIMPLE_BRACES = /^\{([^{}$`'"\\*?]*,[^{}$`'"\\*?]*)\}$/;

export const literal = (text: string): Word => ({ text, known: true });
export const unknown = (text: string): Word => ({ text, known: false });

/** The arguments that a word becomes, after brace expansion and field splitting. */
export function expandWord(word: Bash.Word, lookup: Lookup): Word[] {
  if (lookup.positional && /^"?\$(@|\{@\})"?$/.test(word.text)) return lookup.positional;
  return expandBraces(piecesOf(word, lookup)).flatMap(splitFields);
}

/** The value of a word where the shell does not split it, as in an assignment. */
export function expandValue(word: Bash.Word, lookup: Lookup): Word {
  return joinWords(piecesOf(word, lookup));
}

export function expandHereDoc({ body, delimiter, operator }: Bash.HereDoc, lookup: Lookup): Word {
  const unescaped = delimiter?.quoted ? body.text : body.text.replace(/\\([$`\\])|\\\n/g, '$1');
  const { text, known } = body.parts
    ? joinWords(body.parts.flatMap((part) => expandPart(part, lookup)))
    : literal(unescaped);
  return { text: operator === '<<-' ? text.replace(/^\t+/gm, '') : text, known };
}

export function joinWords(words: Word[], separator = ''): Word {
  return {
    text: words.map(({ text }) => text).join(separator),
    known: words.every(({ known }) => known),
    ...(words.some(({ glob }) => glob) && { glob: true }),
  };
}

/** The folder that `cd target` leads to. Where that cannot be known, the last known one, marked so. */
export function enterFolder(from: Word, target: Word): Word {
  if (!target.known || target.glob) return unknown(from.text);
  return resolvePath(from, target);
}

export function resolvePath(cwd: Word, { text, known }: Word): Word {
  return { text: path.resolve(cwd.text, text), known: known && (cwd.known || path.isAbsolute(text)) };
}

function piecesOf(word: Bash.Word, lookup: Lookup): Piece[] {
  const pieces = word.parts?.flatMap((part) => expandPart(part, lookup)) ?? [literal(word.value)];
  const [first, ...rest] = pieces;
  if (!first || !word.text.startsWith('~')) return pieces;
  const home = /^~(\/|$)/.test(word.text) ? lookup.variable('HOME') : undefined;
  return [home ?? unknown('~'), literal(first.text.slice(1)), ...rest];
}

function expandPart(part: Bash.WordPart, lookup: Lookup): Piece[] {
  const expansion = (value: Word | undefined) => [
    value ? { ...value, splits: value.known } : unknown(part.text),
  ];
  switch (part.type) {
    case 'Literal':
    case 'SingleQuoted':
    case 'AnsiCQuoted':
      return [literal(part.value)];
    case 'DoubleQuoted':
    case 'LocaleString':
      return [joinWords(part.parts.flatMap((child) => expandPart(child, lookup)))];
    case 'Glob':
      return [{ ...literal(part.text), glob: true }];
    case 'SimpleExpansion':
      return expansion(lookup.variable(part.text.slice(1)));
    case 'CommandExpansion':
      return expansion(part.script && lookup.substitute(part.script));
    case 'ParameterExpansion':
      if (!part.operation && !part.prefix && !part.index) return expansion(lookup.variable(part.parameter));
      break;
    case 'BraceExpansion': {
      const choices = SIMPLE_BRACES.exec(part.text)?.[1]?.split(',');
      if (choices) return [{ ...unknown(part.text), choices }];
      break;
    }
    default:
  }
  lookup.inspect(part);
  return [unknown(part.text)];
}

function expandBraces(pieces: Piece[]): Piece[][] {
  const total = pieces.reduce((product, { choices }) => product * (choices?.length ?? 1), 1);
  const index = pieces.findIndex(({ choices }) => choices);
  const choices = pieces[index]?.choices;
  if (!choices || total > MAX_BRACE_WORDS) return [pieces];
  return choices.flatMap((choice) => expandBraces(pieces.with(index, literal(choice))));
}

function splitFields(pieces: Piece[]): Word[] {
  const fields: Word[][] = [[]];
  for (const piece of pieces) {
    const texts = piece.splits ? piece.text.split(/\s+/) : [piece.text];
    for (const [index, text] of texts.entries()) {
      if (index > 0) fields.push([]);
      if (text || !piece.splits) fields.at(-1)?.push({ ...piece, text });
    }
  }
  return fields.filter((field) => field.length > 0).map((field) => joinWords(field));
}

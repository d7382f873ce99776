import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'smol-toml';
import { isJsonObject } from './json.ts';
import { parseToml, tomlValueAt } from './toml.ts';

// Edits whole statements of valid TOML and leaves every other byte, so removing what was added restores the text.
// An inline table cannot be edited from outside: each function gives undefined where one is in the way.

interface Statement {
  /** The source text, including its line ending. */
  text: string;
  /** `trivia` is a comment or a blank line. */
  kind: 'header' | 'pair' | 'trivia';
  /** The keys from the root to what it defines. Empty for trivia. */
  path: string[];
  /** The path of the table that it belongs to. For a header, that is its own path. */
  table: string[];
}

/** Sets a key to a value, which must not be a table. A missing `table` is added at the end of the file. */
export function setTomlValue(text: string, table: string[], key: string, value: unknown): string | undefined {
  const path = [...table, key];
  const holdsValue = (candidate: string) => isDeepStrictEqual(tomlValueAt(parseToml(candidate), path), value);
  if (holdsValue(text)) return text;

  const edited = editStatements(text, (statements, write) => {
    const texts = statements.map((statement) => statement.text);
    const pair = write(stringify({ [key]: value }));
    const inTable = (statement: Statement) =>
      statement.kind !== 'trivia' && isDeepStrictEqual(statement.table, table);
    const existing = statements.findIndex(
      (statement) => inTable(statement) && startsWith(statement.path, path),
    );
    if (existing >= 0) return texts.with(existing, pair);
    const last = statements.findLastIndex(inTable);
    if (last >= 0) return texts.toSpliced(last + 1, 0, pair);
    const header = stringify(table.reduceRight((inner, name) => ({ [name]: inner }), {}));
    return [...texts, text && write(''), write(header), pair];
  });
  return holdsValue(edited) ? edited : undefined;
}

/** Removes a table, its subtables and the blank line above each header. Comments on their own lines stay. */
export function removeTomlTable(text: string, table: string[]): string | undefined {
  const edited = editStatements(text, (statements) =>
    statements.flatMap((statement, index) => {
      const next = statements[index + 1];
      const owner = !statement.text.trim() && next?.kind === 'header' ? next : statement;
      return startsWith(owner.path, table) ? [] : statement.text;
    }),
  );
  return tomlValueAt(parseToml(edited), table) === undefined ? edited : undefined;
}

/** `write` gives a new line the file's own ending. A file that has no final newline keeps having none. */
function editStatements(
  text: string,
  edit: (statements: Statement[], write: (line: string) => string) => string[],
): string {
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const lacksFinalNewline = text !== '' && !text.endsWith('\n');
  const statements = [...statementsOf(lacksFinalNewline ? text + newline : text)];
  const edited = edit(statements, (line) => line.trim() + newline).join('');
  return lacksFinalNewline ? edited.replace(/\r?\n$/, '') : edited;
}

/** A statement is the fewest lines that parse by themselves, so the parser decides where strings and lists end. */
function* statementsOf(source: string): Generator<Statement, void> {
  let table: string[] = [];
  let text = '';
  for (const line of source.split(/(?<=\n)/)) {
    text += line;
    const parsed = parseToml(text);
    if (!parsed) continue;
    const keys = keysInto(parsed);
    if (keys.length === 0) {
      yield { text, kind: 'trivia', path: [], table };
    } else if (text.trimStart().startsWith('[')) {
      table = keys;
      yield { text, kind: 'header', path: table, table };
    } else {
      yield { text, kind: 'pair', path: [...table, ...keyOf(text)], table };
    }
    text = '';
  }
}

/** A quoted key may hold an equals sign, so it ends at the first one that leaves a whole key. */
function keyOf(pair: string): string[] {
  for (const { index } of pair.matchAll(/=/g)) {
    const parsed = parseToml(`${pair.slice(0, index)}= 0`);
    if (parsed) return keysInto(parsed);
  }
  return [];
}

function keysInto(value: unknown): string[] {
  const [entry] = isJsonObject(value) ? Object.entries(value) : [];
  return entry ? [entry[0], ...keysInto(entry[1])] : [];
}

function startsWith(path: string[], prefix: string[]): boolean {
  return prefix.every((key, index) => path[index] === key);
}

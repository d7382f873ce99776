import { plain } from '../../base/text/plain.ts';
import type { Style } from '../../review/formats/terminal.ts';
import { columnsOf, wrapText } from './wrap.ts';

export const EXIT = { ok: 0, findings: 1, usage: 2, failed: 3 } as const;

/** Prose is hard to read in longer lines, however wide the window. */
const MAX_WIDTH = 100;

/** Prints a command's result to stdout. In a terminal, long lines are wrapped. */
export function print(text: string): void {
  writeWrapped(process.stdout, `${plain(text)}\n`);
}

/** For a script, a prompt or a file's text, whose lines must stay as they are. */
export function printVerbatim(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(`${plain(text)}\n`);
}

/** For text that a report format has already made safe, and whose colours `print` would strip. */
export function printRendered(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(data: unknown): void {
  process.stdout.write(`${JSON.stringify(data, null, 2)}\n`);
}

/** Prints progress, a warning or an error to stderr. */
export function note(text: string): void {
  writeWrapped(process.stderr, `${plain(text)}\n`);
}

/** For text that is already safe to print. */
export function writeWrapped(stream: NodeJS.WriteStream, text: string): void {
  stream.write(wrapText(text, columnsOf(stream)));
}

export function terminalStyle(): Style {
  const { isTTY, columns } = process.stdout;
  return { colour: wantsColour(isTTY), width: Math.min(columns || MAX_WIDTH, MAX_WIDTH) };
}

function wantsColour(isTerminal: boolean | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return !['0', 'false'].includes(FORCE_COLOR);
  return isTerminal === true && TERM !== 'dumb';
}

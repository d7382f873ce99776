import { plain } from '../../base/text/plain.ts';

/** Stack frames, lines without a word, and the banners that Node prints around a crash or a warning. */
const NOISE = /^at .*(:\d+|\)|<anonymous>)( \{)?$|^[^\p{L}\p{N}]*$|^Node\.js v\d|^\(Use `node /u;
const WARNING = /^(\(node:\d+\)|\[?warn(ing)?\b|npm warn\b|\S+ +WARN\b)/i;
const STATES_AN_ERROR =
  /error\b|exception\b|\b(fatal|failed|panicked|cannot|could not|unable|invalid|unknown|denied|must|expired|exceeded|please (?!see|visit|refer)\w+|not (found|installed|logged in))\b/i;

/** The lines of a program's error output that can tell a user something, without colour codes. */
export function meaningfulLines(output: string): string[] {
  const lines = plain(output.replace(/\r\n?/g, '\n'))
    .split('\n')
    .map((line) => line.trim());
  const worded = lines.filter((line, index) => !NOISE.test(line) && !isSourceExcerpt(lines, index));
  const withoutWarnings = worded.filter((line) => !WARNING.test(line));
  return withoutWarnings.length > 0 ? withoutWarnings : worded;
}

/**
 * The first of these lines that states an error, since start-up notices may come before it; otherwise the first of all.
 * A line that only introduces the error, such as "Error loading config:", is joined with what it introduces.
 */
export function headline(lines: string[]): string {
  const start = lines.findIndex((line) => STATES_AN_ERROR.test(line));
  const [first = '', ...rest] = lines.slice(Math.max(start, 0));
  if (/[{[]$/.test(first)) return [first, ...rest].join(' ');
  return first.endsWith(':') ? [first, ...rest.slice(0, 1)].join(' ') : first;
}

/** Node opens a crash report with three lines: `file:line`, that line of source, and a row of carets. */
function isSourceExcerpt(lines: string[], index: number): boolean {
  return [index, index - 1].some(
    (start) =>
      /^(file:|node:|[/[]|\w:\\).*:\d+$/.test(lines[start] ?? '') && /^\^*$/.test(lines[start + 2] ?? ''),
  );
}

import { Help } from 'commander';
import stringWidth from 'fast-string-width';

/** Text is hard to read in a narrower column. */
export const MIN_TEXT_WIDTH = 24;

/** A fenced code block or a diff. A line break would change what it says. */
const VERBATIM = /(^ *```[^]*?(?:^ *```.*|(?![^]))|^--- .*\n\+\+\+ .*(?:\n[-+@ \\].*)*)/m;

/** What a user may copy, and so must stay on one line. */
const UNBREAKABLE = new RegExp(
  [
    /`[^`]+`/, // `git add -p`
    /(?<=\b[Rr]un: ).+|(?<=: +)(?:sidecar|git \w+(?= --)) .+/, // To finish, run: sidecar install
    /(?<!\S)(?:~?\/|[A-Z]:\\)\S*[^\s,.:;](?: [^\s/\\]+[/\\]\S*)+/, // ~/Library/Application Support/Claude
    / (?=::)/, // At the start of a line, a CI runner takes "::" for a command.
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** Stands in for a space at which a line must not break. It is a noncharacter, and one column wide. */
const GLUE = '\uFDD0';

/** The line number and indentation before a line of code in a review. */
const CODE_MARGIN = /^[^│]{0,40}│\S* +/;
/** The columns before the last one; or else the indentation and any bullet. */
const TEXT_MARGIN = /^.*\S {2,}|^ *(?:[-*] |\d+\. )?/;

const wrapper = Object.assign(new Help(), { minWidthToWrap: 1, displayWidth: stringWidth });

/** Infinite for a pipe or a file, whose text is never wrapped. */
export function columnsOf({ isTTY, columns }: NodeJS.WriteStream): number {
  return (isTTY && columns) || Infinity;
}

/** Breaks long lines at spaces, with a hanging indent. A command, path or word longer than `width` stays whole. */
export function wrapText(text: string, width: number): string {
  if (width === Infinity) return text;
  const wrapLines = (part: string) => part.replace(/.+/g, (line) => wrapLine(line, width));
  return text
    .split(VERBATIM)
    .map((part, index) => (index % 2 === 0 ? wrapLines(part) : part))
    .join('');
}

function wrapLine(line: string, width: number): string {
  if (stringWidth(line) <= width) return line;
  const start = line.slice(0, Math.max(width - MIN_TEXT_WIDTH, 0));
  const codeMargin = CODE_MARGIN.exec(start)?.[0];
  const margin = codeMargin ?? TEXT_MARGIN.exec(start)?.[0] ?? '';
  const indent = stringWidth(margin);
  const body = line.slice(margin.length);
  const glued = codeMargin ? body : body.replace(UNBREAKABLE, (span) => span.replaceAll(' ', GLUE));
  const rows = wrapper
    .boxWrap(glued, width - indent)
    .replaceAll(GLUE, ' ')
    .split('\n');

  return rows
    .map((row, index) => {
      const room = width - stringWidth(row);
      // A path that is too long for its column moves to the left, where it may still fit.
      if (room >= indent || room < 0) return (index === 0 ? margin : ' '.repeat(indent)) + row;
      const moved = ' '.repeat(room) + row;
      return index === 0 && margin.trim() ? `${margin.trimEnd()}\n${moved}` : moved;
    })
    .join('\n');
}

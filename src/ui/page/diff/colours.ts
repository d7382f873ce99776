import { type Token, tokensByLine } from '../kit/code.tsx';
import { languageOf } from '../kit/languages.ts';
import { type Line, linesBetween } from './placement.ts';

/** The old and the new side of each hunk are read apart, so that a comment opened on one does not colour the other. */
export function colourLines(path: string, lines: Line[]): Map<Line, Token[]> {
  const coloured = new Map<Line, Token[]>();
  for (const hunk of hunksOf(lines)) {
    for (const otherSide of ['added', 'removed']) {
      const side = hunk.filter(({ type }) => type !== otherSide);
      const tokens = tokensByLine(
        side.map(({ text }) => text),
        languageOf(path),
      );
      side.forEach((line, index) => coloured.set(line, tokens[index] ?? []));
    }
  }
  return coloured;
}

function hunksOf(lines: Line[]): Line[][] {
  const hunks: Line[][] = [[]];
  lines.forEach((line, index) => {
    if (linesBetween(lines[index - 1], line) > 0) hunks.push([]);
    hunks.at(-1)?.push(line);
  });
  return hunks;
}

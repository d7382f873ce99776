import type { DiffLine } from '../repo/git/change.ts';

const MIN_QUOTE_LENGTH = 3;

/** Where a quote lies, as indexes into the lines that were searched. */
export interface Match {
  first: number;
  last: number;
}

/**
 * Finds quoted code, white space aside. Models also copy our line numbers and diff marks, fence the quote, or skip
 * lines with an ellipsis. Of several places, the one nearest to the line that the model named wins.
 */
export function findQuote(lines: DiffLine[], quote: string, near: number): Match | undefined {
  let haystack = '';
  const ends = lines.map(({ text }) => (haystack += withoutWhitespace(text)).length);
  const distance = ({ first }: Match) => Math.abs((lines[first]?.line ?? 0) - near);

  for (const segments of interpretations(quote)) {
    const matches = occurrences(haystack, segments).map(([start, end]) => ({
      first: lineAt(ends, start),
      last: lineAt(ends, end - 1),
    }));
    if (matches.length > 0)
      return matches.reduce((best, match) => (distance(match) < distance(best) ? match : best));
  }
  return undefined;
}

export function withoutWhitespace(text: string): string {
  return text.replace(/\s+/g, '');
}

/** The ways to interpret a quote, most literal first. Each is a list of segments that must appear in order. */
function interpretations(quote: string): string[][] {
  const unfenced = quote.trim().replace(/^(?:```\w*\n([^]*)```|`([^`]*)`)$/, '$1$2');
  const unmarked = unfenced.replace(/^ *(?:\d+(?: [-+ ] |[:|\t] ?)|[-+])/gm, '');
  return [[quote], [unfenced], [unmarked], unmarked.split(/\.{3}|…/)]
    .map((segments) => segments.map(withoutWhitespace).filter(Boolean))
    .filter((segments) => segments.some(({ length }) => length >= MIN_QUOTE_LENGTH));
}

function occurrences(haystack: string, [head = '', ...rest]: string[]): [start: number, end: number][] {
  const found: [number, number][] = [];
  for (
    let start = haystack.indexOf(head);
    start !== -1;
    start = haystack.indexOf(head, start + head.length)
  ) {
    let end = start + head.length;
    for (const segment of rest) {
      const next = haystack.indexOf(segment, end);
      if (next === -1) return found;
      end = next + segment.length;
    }
    found.push([start, end]);
  }
  return found;
}

/** The first line that ends after `offset`. */
function lineAt(ends: number[], offset: number): number {
  let [low, high] = [0, ends.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ends[middle] ?? 0) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

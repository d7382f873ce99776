import type { DiffLine } from '../repo/git/change.ts';

const MIN_QUOTE_LENGTH = 3;

const ELLIPSIS = /\[(?:\.{3}|…)\]|\.{3}|…/;
const COMMENT_START = /(?<!:)\/\/|\/\*|<!--|(?<=^|\s)(?:#|--\s|<-+\s|←|\^{2,})/g;
/** A line in the model's own words, such as "(no check here)" or "Missing: a lock". */
const REMARK = /^(?:\([\p{L}\s.,…'-]+\)|\[[\p{L}\s.,…'-]+\]|(?:no|missing|nothing)[ :].*)$/iu;
const PROSE = /\p{L}+ \p{L}+ \p{L}+/u;
const CODE_SPAN = /`([^`]+)`/g;

type Span = [start: number, end: number];

/**
 * Finds quoted code, white space aside, and returns the indexes of the lines that it quotes, in order. Models also copy
 * our line numbers and diff marks, fence the quote, skip lines and add comments. Of several places, the one nearest to
 * the line that the model named wins.
 */
export function findQuote(lines: DiffLine[], quote: string, near: number): number[] | undefined {
  let code = '';
  const ends = lines.map(({ text }) => (code += withoutWhitespace(text)).length);
  const indexesOf = ([start, end]: Span) => {
    const first = lineAt(ends, start);
    const all = Array.from({ length: lineAt(ends, end - 1) - first + 1 }, (_, offset) => first + offset);
    return all.filter((index) => lines[index]?.text.trim());
  };
  const distance = (place: number[]) =>
    Math.min(...place.map((index) => Math.abs((lines[index]?.line ?? 0) - near)));
  const length = (place: number[]) => (place.at(-1) ?? 0) - (place[0] ?? 0);
  const nearest = (segments: string[]) =>
    occurrences(code, segments)
      .map((spans) => spans.flatMap(indexesOf))
      .sort((a, b) => distance(a) - distance(b) || length(a) - length(b))[0];

  const segments = interpretations(quote, code).find(
    (some) => some.length > 0 && some.every((segment) => code.includes(segment)),
  );
  if (!segments) return undefined;
  // Segments that are not in the file's order are placed one by one.
  const place = nearest(segments) ?? segments.flatMap((segment) => nearest([segment]) ?? []);
  return [...new Set(place)].sort((a, b) => a - b);
}

export function withoutWhitespace(text: string): string {
  return text.replace(/\s+/g, '');
}

/** The ways to interpret a quote, most literal first. Each is a list of segments that must all be in the code. */
function interpretations(quote: string, code: string): string[][] {
  const unfenced = quote.trim().replace(/^(?:```\w*\n([^]*)```|`([^`]*)`)$/, '$1$2');
  const unmarked = unfenced.replace(/^ *(?:(?:line |L)?\d+(?: [-+ ] |[:|\t] ?)|[-+])/gim, '');
  return [[quote], [unfenced], [unmarked], segmentsOf(unfenced, code), segmentsOf(unmarked, code)].map(
    (segments) => segments.map(withoutWhitespace).filter(({ length }) => length >= MIN_QUOTE_LENGTH),
  );
}

/** Splits a quote into the runs of lines that are adjacent in the code. */
function segmentsOf(quote: string, code: string): string[] {
  const segments: string[] = [];
  for (const piece of quote.split('\n').flatMap((line) => codeIn(line.trim(), code))) {
    const joined = withoutWhitespace((segments.at(-1) ?? '') + piece);
    if (segments.length > 0 && code.includes(joined)) segments[segments.length - 1] = joined;
    else segments.push(piece);
  }
  // Punctuation alone, such as a closing `});`, could be any of many lines.
  return segments.filter((segment) => /[\p{L}\p{N}]/u.test(segment));
}

/** What one line of a quote presents as code. Invented code is kept, so that the quote is not found. */
function codeIn(line: string, code: string): string[] {
  const isReal = (text: string) => code.includes(withoutWhitespace(text));
  const uncommented = [...line.matchAll(COMMENT_START)].map(({ index }) => line.slice(0, index)).reverse();
  const real = [line, ...uncommented]
    .flatMap((text) => [[text], text.split(ELLIPSIS)])
    .find((pieces) => pieces.every(isReal));
  if (real) return real;
  const spans = [...line.matchAll(CODE_SPAN)].map(([, span = '']) => span);
  const isRemark =
    REMARK.test(line) || (spans.length > 0 && PROSE.test(line.replace(CODE_SPAN, ' ').replace(/ +/g, ' ')));
  return isRemark ? spans.filter(isReal) : [line];
}

/** Each place where the segments appear in order. */
function occurrences(code: string, [head = '', ...rest]: string[]): Span[][] {
  const found: Span[][] = [];
  for (let start = code.indexOf(head); start !== -1; start = code.indexOf(head, start + head.length)) {
    let end = start + head.length;
    const spans: Span[] = [[start, end]];
    for (const segment of rest) {
      const next = code.indexOf(segment, end);
      if (next === -1) return found;
      end = next + segment.length;
      spans.push([next, end]);
    }
    found.push(spans);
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

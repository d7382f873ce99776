/** Offsets into a text; `end` is exclusive. A span never holds a line break. */
export interface Span {
  start: number;
  end: number;
}

/** A `certain` secret holds a commit. A `possible` one is only redacted, where a mistake costs little. */
export type Confidence = 'certain' | 'possible';

export interface Secret {
  /** For people: "GitHub token". */
  kind: string;
  confidence: Confidence;
  /** In order. Only a private key has several: one for each of its lines. */
  spans: Span[];
}

/** Where a match is: its group named `secret` if it has one (which needs the `d` flag), or else all of it. */
export function spanOf(match: RegExpExecArray, offset = 0): Span {
  const [start, end] = match.indices?.groups?.secret ?? [match.index, match.index + match[0].length];
  return { start: offset + start, end: offset + end };
}

/** Finds `pattern` wherever it is not the middle of a word. The end of an escape (`\n`, `%3D`) is no word. */
export function tokenSearch(pattern: RegExp): RegExp {
  return new RegExp(
    String.raw`(?<![A-Za-z\d](?<!\\[nrt]|%[\dA-F]{2}|\[[\d;]{0,9}m))(?:${pattern.source})`,
    'dg',
  );
}

/** `matchAll` for a global pattern, without the copy of it that costs more than searching a short text. */
export function matchesOf(text: string, pattern: RegExp): RegExpExecArray[] {
  const matches = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) matches.push(match);
  return matches;
}

import type { Secret, Span } from './secret.ts';

/** A regular expression overflows the stack on a run of a few million characters, so none sees that many. */
export const WINDOW_LENGTH = 256 * 1024;
/** Read on both sides of a window. Longer than the largest private key. */
const MARGIN = 32 * 1024;
const END_OF_VALUE = /[^\w+/=.~\\-]/g;

/** A piece of a text. It reports the secrets that start in `own`; the rest of it is context. */
export interface Window {
  text: string;
  offset: number;
  own: Span;
}

export function windowsOf(text: string): Window[] {
  const windows = [];
  for (let start = 0; start < text.length; start += WINDOW_LENGTH) {
    const [offset, end] = [Math.max(0, start - MARGIN), start + WINDOW_LENGTH];
    windows.push({ text: text.slice(offset, end + MARGIN), offset, own: { start, end } });
  }
  return windows;
}

/** The secrets that this window reports, at their offsets in the whole text. */
export function placeInText(whole: string, { text, offset, own }: Window, secrets: Secret[]): Secret[] {
  return secrets.flatMap((secret) => {
    const spans = secret.spans.map(({ start, end }) => ({
      start: offset + start,
      end: end === text.length ? endOfValue(whole, offset + end) : offset + end,
    }));
    const rest = spans.filter(({ start }) => start >= own.start);
    const [first] = rest;
    if (!first || first.start >= own.end) return [];
    // The window before has reported a key that starts there, unless the key runs on for too long.
    const isReported = rest.length < spans.length && rest.every(({ end }) => end < own.start + MARGIN / 2);
    return isReported ? [] : [{ ...secret, spans: rest }];
  });
}

/** A value that the window's edge cut goes on behind it. */
function endOfValue(text: string, from: number): number {
  END_OF_VALUE.lastIndex = from;
  return END_OF_VALUE.exec(text)?.index ?? text.length;
}

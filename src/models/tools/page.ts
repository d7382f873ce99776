import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { count } from '../../base/text/plain.ts';
import { redact } from '../../repo/secrets/redact.ts';

export const PAGE_INPUT = {
  offset: z.number().optional().describe('First line to return, counted from 1.'),
  limit: z.number().optional().describe('How many lines to return.'),
};

interface PageRequest {
  offset?: number;
  limit?: number;
}

const DEFAULT_LINES = 500;
const MAX_PAGE_LENGTH = 30_000;
const MAX_LINE_LENGTH = 2000;

/** Redacts before anything is cut: a part of a secret may no longer be recognised. */
export async function redactedLines(text: string): Promise<string[]> {
  return splitLines(await redact(text));
}

export function splitLines(text: string): string[] {
  return text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
}

/** The lines asked for, as far as they fit, and how to get the rest. `label` puts something before each. */
export function page(lines: string[], request: PageRequest, label?: (number: number) => string): string {
  const { first, last } = rangeOf(request, lines.length);
  const shown: string[] = [];
  let length = 0;
  for (const line of lines.slice(first - 1, last)) {
    const text = (label?.(first + shown.length) ?? '') + shorten(line);
    length += text.length + 1;
    if (length > MAX_PAGE_LENGTH) break;
    shown.push(text);
  }

  const next = first + shown.length;
  if (next <= lines.length) {
    shown.push(
      `[Lines ${first} to ${next - 1} of ${lines.length}. Call again with offset ${next} for more.]`,
    );
  }
  return shown.join('\n');
}

export function rangeOf({ offset, limit }: PageRequest, total: number): { first: number; last: number } {
  const first = wholeNumber(offset, 1);
  if (first > total) throw new UsageError(`Offset ${first} is past the end, after ${count(total, 'line')}.`);
  return { first, last: Math.min(total, first - 1 + wholeNumber(limit, DEFAULT_LINES)) };
}

/** Models send 0 for a number that they mean to leave out. */
export function wholeNumber(value: number | undefined, fallback: number): number {
  return value !== undefined && value >= 1 ? Math.floor(value) : fallback;
}

/** A cut can leave half of a surrogate pair, for which some providers refuse the whole request. */
export function dropBrokenSurrogates(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '');
}

function shorten(line: string): string {
  if (line.length <= MAX_LINE_LENGTH) return line;
  const start = dropBrokenSurrogates(line.slice(0, MAX_LINE_LENGTH));
  return `${start} [… ${line.length - start.length} more characters; grep shows the text around a match]`;
}

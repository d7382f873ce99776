import { UsageError } from '../errors.ts';

/**
 * The page size, measured as JSON. Hosts refuse results over 25,000 tokens, and dense text such as CJK or base64 takes
 * nearly one token per 1.5 bytes.
 */
const PAGE_BYTES = 30_000;

export interface Page {
  text: string;
  nextCursor?: string;
}

/** The page that starts at `cursor`. Pages end between characters, and joined they are the whole text. */
export function pageOf(text: string, cursor = '0'): Page {
  const start = Number(cursor);
  if (!/^\d+$/.test(cursor) || start > text.length) {
    throw new UsageError(
      `"${cursor}" is not a cursor into this text. Pass the last nextCursor, or none to start over.`,
    );
  }
  let end = start;
  let bytes = 0;
  for (const character of text.slice(start, start + PAGE_BYTES + 2)) {
    bytes += Buffer.byteLength(JSON.stringify(character)) - '""'.length;
    if (bytes > PAGE_BYTES) break;
    end += character.length;
  }
  return { text: text.slice(start, end), nextCursor: end < text.length ? String(end) : undefined };
}

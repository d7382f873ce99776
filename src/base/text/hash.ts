import { createHash } from 'node:crypto';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

/** Up to this many characters, hashing in JavaScript takes less time than loading `node:crypto`. */
const SHORT_TEXT = 4000;

/** A short, stable id for some content: the start of its SHA-256. */
export function contentId(parts: readonly (string | number)[], length = 16): string {
  const text = JSON.stringify(parts);
  const hash =
    text.length > SHORT_TEXT ? createHash('sha256').update(text).digest('hex') : bytesToHex(sha256(text));
  return hash.slice(0, length);
}

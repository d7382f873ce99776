import { createHash } from 'node:crypto';

/** A short, stable id for some content. */
export function contentId(parts: readonly (string | number)[], length = 16): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, length);
}

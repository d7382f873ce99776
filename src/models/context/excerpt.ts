import { headAndTail, plain } from '../../base/text/plain.ts';
import { redact } from '../../repo/secrets/redact.ts';

/** More than the longest secret, a large private key. */
const MARGIN = 16_000;

/** The head and tail of `text`, redacted before the cut, since half of a secret can no longer be recognised. */
export async function excerpt(raw: string, maxLength: number): Promise<string> {
  const text = plain(raw);
  const half = Math.floor(maxLength / 2);
  const window = half + MARGIN;
  if (text.length <= 2 * window) return headAndTail(await redact(text), maxLength);

  // Scanning megabytes to show a page is wasteful: scan each end with a margin, which holds any cut secret, and drop it.
  const head = (await redact(text.slice(0, window))).slice(0, -MARGIN);
  const tail = (await redact(text.slice(-window))).slice(MARGIN);
  return `${head}\n[… ${text.length - 2 * half} characters left out …]\n${tail}`;
}

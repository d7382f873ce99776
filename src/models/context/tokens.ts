import { headAndTail } from '../../base/text/plain.ts';

const ASCII_CHARACTERS_PER_TOKEN = 3;
const EXTRA_BYTES_PER_TOKEN = 2;

/**
 * A guess that suits any model and leans high: a token for three characters of code or English,
 * and a token and a third for a CJK character, whose UTF-8 form has two extra bytes.
 */
export function estimateTokens(text: string): number {
  const extraBytes = Buffer.byteLength(text) - text.length;
  return Math.ceil(text.length / ASCII_CHARACTERS_PER_TOKEN + extraBytes / EXTRA_BYTES_PER_TOKEN);
}

/** The head and tail of a text that is over the limit. Redact first: half a secret cannot be recognised. */
export function withinTokens(text: string, maxTokens: number): string {
  const tokens = estimateTokens(text);
  return tokens <= maxTokens
    ? text
    : headAndTail(text, Math.max(2, Math.floor((text.length * maxTokens) / tokens)));
}

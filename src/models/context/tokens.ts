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

/** A word, a short number or a run of signs: tokenisers do not join these. */
const PIECE = /[^\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}|[^\s\p{L}\p{N}]+/gu;
const MOST_CHARACTERS_PER_TOKEN = 4;

/** A guess that leans low, also for text that is mostly indentation or rules. */
export function fewestTokens(text: string): number {
  return Math.min(text.match(PIECE)?.length ?? 0, Math.floor(text.length / MOST_CHARACTERS_PER_TOKEN));
}

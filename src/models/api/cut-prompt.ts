import { fewestTokens } from '../context/tokens.ts';
import type { ApiModel } from '../core/model.ts';

// Some servers cut a prompt to their window, answer as usual, and show it only in the tokens that they count.

/** Half of the smallest window that a server has. A lower count is a gateway's placeholder. */
const MIN_REAL_COUNT = 256;
/** A shorter prompt fits every server's default window. */
const SAFE_TOKENS = 4000;
/** Tokenisers differ, so only a count this far below even a low estimate is proof. */
const MAX_SHARE = 0.7;
const MIN_MISSING_TOKENS = 500;
/** A cut prompt fills a window, or half of one, to within a few tokens. */
const SLACK_TOKENS = 8;

export class CutPromptError extends Error {
  override name = 'CutPromptError';
}

export interface PromptCount {
  text: string;
  /** By the provider, with cached tokens. */
  counted: number;
}

/** The count of the last prompt that was cut. A later one with just that count has hit the same limit. */
const limits = new WeakMap<ApiModel, number>();

/** `previous` is a prompt that this one starts with. `unknown` if it may have been cut, and the count cannot tell. */
export function checkPromptCount(
  model: ApiModel,
  { text, counted }: PromptCount,
  previous?: PromptCount,
): CutPromptError | 'whole' | 'unknown' {
  if (counted < MIN_REAL_COUNT)
    return text.length > SAFE_TOKENS && fewestTokens(text) > SAFE_TOKENS ? 'unknown' : 'whole';
  const fewest = fewestTokens(text);
  const isFarBelow = counted <= fewest * MAX_SHARE && fewest - counted >= MIN_MISSING_TOKENS;
  const fillsWindow =
    counted < fewest && Math.abs(counted - 2 ** Math.round(Math.log2(counted))) <= SLACK_TOKENS;
  const hasNotGrown =
    previous && counted <= previous.counted && fewest - fewestTokens(previous.text) >= MIN_MISSING_TOKENS;
  if (!isFarBelow && !fillsWindow && !hasNotGrown && counted !== limits.get(model)) return 'whole';
  limits.set(model, counted);
  return new CutPromptError(`it read only ${counted.toLocaleString('en')} tokens`);
}

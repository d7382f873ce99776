import { fewestTokens } from '../context/tokens.ts';
import type { Message } from '../core/engine.ts';
import { messageText } from '../core/messages.ts';

// Some servers cut a prompt to their window, answer as usual, and show it only in the tokens that they count.

/** Half of the smallest window that a server has. A lower count is a gateway's placeholder. */
const MIN_REAL_COUNT = 256;
/** Tokenisers differ, so only a count this far below even a low estimate is proof. */
const MAX_SHARE = 0.7;
const MIN_MISSING_TOKENS = 500;

export class CutPromptError extends Error {
  override name = 'CutPromptError';
}

/** `counted` includes cached tokens. */
export function cutPromptError(sent: Message[], counted: number): CutPromptError | undefined {
  if (counted < MIN_REAL_COUNT) return undefined;
  const fewest = fewestTokens(sent.map(messageText).join('\n'));
  if (counted > fewest * MAX_SHARE || fewest - counted < MIN_MISSING_TOKENS) return undefined;
  return new CutPromptError(
    `it read ${counted.toLocaleString('en')} tokens of at least ${fewest.toLocaleString('en')}`,
  );
}

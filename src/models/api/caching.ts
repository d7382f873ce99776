import { contentId } from '../../base/text/hash.ts';
import type { Message } from '../core/engine.ts';
import { messageText } from '../core/messages.ts';
import { type ApiModel, dialectOf, isClaude } from '../core/model.ts';

// Each step sends all that went before. Most providers cache that by themselves; Claude only up to a mark.

const CACHE_CONTROL = { cacheControl: { type: 'ephemeral' } };

/**
 * Marks the system prompt, which the parts of a review share; the end, for the next step to read; and the end of the
 * previous request, since Anthropic looks only 20 blocks back from a mark. It allows four.
 */
export function withCacheMarks(messages: Message[], model: ApiModel): Message[] {
  const mark = markFor(model);
  if (!mark) return messages;
  const previousEnd = messages.findLastIndex(({ role }) => role === 'assistant') - 1;
  return messages.map((message, index) =>
    message.role === 'system' || index === previousEnd || index === messages.length - 1
      ? { ...message, providerOptions: mark }
      : message,
  );
}

/** OpenAI sends requests with the same key to the machine that has their start cached. */
export function cacheKeyOf(system: string, messages: Message[]): string {
  return contentId([system, ...messages.slice(0, 1).map(messageText)]);
}

function markFor(model: ApiModel): Message['providerOptions'] {
  switch (dialectOf(model)) {
    case 'anthropic':
      return { anthropic: CACHE_CONTROL };
    case 'openrouter':
      return isClaude(model) ? { openrouter: CACHE_CONTROL } : undefined;
    case 'bedrock':
      return isClaude(model) ? { bedrock: { cachePoint: { type: 'default' } } } : undefined;
    default:
      return undefined;
  }
}

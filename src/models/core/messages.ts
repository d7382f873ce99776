import { headAndTail } from '../../base/text/plain.ts';
import { quoted } from '../../base/text/template.ts';
import { estimateTokens, withinTokens } from '../context/tokens.ts';
import type { Message } from './engine.ts';

const OLD_RESULT_LENGTH = 400;

/**
 * A conversation cut down to a size, least valuable first: old tool results, which the model can fetch again; then the
 * middle of earlier exchanges; then the newest results. The stored conversation stays whole.
 */
export function compact(messages: Message[], maxTokens: number): Message[] {
  if (tokensIn(messages) <= maxTokens) return messages;
  const lean = messages.map((message, index) =>
    index < messages.length - 1 ? shortenResults(message, OLD_RESULT_LENGTH) : message,
  );
  if (tokensIn(lean) <= maxTokens) return lean;

  const question = lean.findLastIndex(({ role }) => role === 'user');
  const current = lean.slice(question);
  const room = Math.max(maxTokens - tokensIn(current), maxTokens / 4);
  const earlier = lean.slice(0, question).map((message) => `${message.role}: ${messageText(message)}`);
  const recap: Message[] =
    question > 0
      ? [{ role: 'user', content: quoted('earlier-consultation', withinTokens(earlier.join('\n\n'), room)) }]
      : [];

  const folded = [...recap, ...current];
  const last = folded.at(-1);
  if (last?.role !== 'tool' || tokensIn(folded) <= maxTokens) return folded;
  const share = (maxTokens - tokensIn(folded.slice(0, -1))) / last.content.length;
  return [...folded.slice(0, -1), shortenResults(last, Math.max(OLD_RESULT_LENGTH, Math.floor(2 * share)))];
}

/** Anthropic refuses a thinking block once anything before it has changed. */
export function withoutReasoning(messages: Message[]): Message[] {
  return messages.flatMap((message): Message[] => {
    if (message.role !== 'assistant' || typeof message.content === 'string') return [message];
    // OpenRouter keeps its copy of the blocks in the options.
    const content = message.content.flatMap((part) =>
      part.type === 'reasoning' ? [] : { ...part, providerOptions: undefined },
    );
    return content.length > 0 ? [{ role: 'assistant', content }] : [];
  });
}

export function messageText({ content }: Message): string {
  if (typeof content === 'string') return content;
  return content
    .flatMap((part) => {
      if (part.type === 'text') return part.text;
      if (part.type === 'tool-call') return `${part.toolName} ${JSON.stringify(part.input)}`;
      if (part.type !== 'tool-result' || !('value' in part.output)) return [];
      return typeof part.output.value === 'string' ? part.output.value : JSON.stringify(part.output.value);
    })
    .join('\n');
}

export function tokensIn(messages: Message[]): number {
  return messages.reduce((sum, message) => sum + estimateTokens(messageText(message)), 0);
}

function shortenResults(message: Message, maxLength: number): Message {
  if (message.role !== 'tool') return message;
  const content = message.content.map((part) => {
    if (part.type !== 'tool-result' || part.output.type !== 'text') return part;
    return { ...part, output: { ...part.output, value: headAndTail(part.output.value, maxLength) } };
  });
  return { ...message, content };
}

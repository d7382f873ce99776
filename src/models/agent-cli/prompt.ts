import { fill, paragraphs, quoted } from '../../base/text/template.ts';
import type { EngineRequest } from '../core/engine.ts';
import { messageText } from '../core/messages.ts';
import type { Driver } from './drivers/driver.ts';
import FOLLOW_UP from './follow-up.md';
import MENTIONS from './mentions.md';
import PREAMBLE from './prompt.md';

const WIDE_AT = '＠';

export interface Prompt {
  text: string;
  /** Undoes, in what the model says, any change that was made to the text. */
  restore: (answer: string) => string;
}

/** The whole conversation as one message. It opens with our own words, so it is never taken for a `/command`. */
export function buildPrompt({ system, messages, root, maxSteps }: EngineRequest, driver: Driver): Prompt {
  const earlier = messages.slice(0, -1).map((message) => quoted(message.role, messageText(message)));
  const text = paragraphs(
    fill(PREAMBLE, { root, maxSteps }),
    system,
    earlier.length > 0 && FOLLOW_UP.trim(),
    ...earlier,
    ...messages.slice(-1).map(messageText),
  );
  if (!driver.expandsMentions || !text.includes('@')) return { text, restore: (answer) => answer };
  // A backslash would stop the expansion too, but once quoted in a finding it is invalid JSON.
  return {
    text: paragraphs(MENTIONS.trim(), text.replaceAll('@', WIDE_AT)),
    restore: (answer) => answer.replaceAll(WIDE_AT, '@'),
  };
}

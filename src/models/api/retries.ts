import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { formatDuration } from '../../base/text/duration.ts';
import type { FailureCause, Message } from '../core/engine.ts';
import { compact, tokensIn, withoutReasoning } from '../core/messages.ts';
import { contextWindow } from '../core/window.ts';
import type { PromptCount } from './cut-prompt.ts';
import type { Feature } from './quirks.ts';
import { isSignInFailure, recoveryFrom } from './recovery.ts';
import { runStep, type Step, type StepRequest } from './step.ts';

/** The rest of the window is for the system prompt, the tools and the answer. */
const CONVERSATION_SHARE = 0.75;

/** No model's window is smaller, so for a shorter conversation it need not be looked up. */
const ALWAYS_FITS_TOKENS = 1000;

/** What is kept from one step to the next. */
export interface Conversation {
  /** As they are sent. Once shortened they stay so: a start that does not change is read from the provider's cache. */
  messages: Message[];
  /** The features and the size that the server has refused. */
  without: Set<Feature>;
  maxTokens?: number;
  /** Of the last step. */
  count?: PromptCount;
}

export async function runStepWithRetries(
  request: StepRequest,
  conversation: Conversation,
): Promise<Step & { cause?: FailureCause }> {
  const { model, signal, deadline, onEvent } = request;
  const { without, messages: whole } = conversation;
  if (conversation.messages.length > 1 && tokensIn(conversation.messages) > ALWAYS_FITS_TOKENS) {
    conversation.maxTokens ??= (await contextWindow(model)) * CONVERSATION_SHARE;
    conversation.messages = compact(conversation.messages, conversation.maxTokens);
  }
  for (let retries = 0; ;) {
    const { messages } = conversation;
    // After a user's message, many servers leave out earlier reasoning, and so count less.
    const hasOnlyGrown = messages === whole && messages.at(-1)?.role === 'tool';
    const previous = hasOnlyGrown ? conversation.count : undefined;
    const step = await runStep({ ...request, messages, previous }, without);
    conversation.count = step.type === 'finished' ? step.count : undefined;
    if (step.type === 'finished' || signal.aborted) return step;

    const recovery = recoveryFrom(step.error, { retries, without, msLeft: deadline - Date.now() });
    switch (recovery.type) {
      case 'none':
        return { ...step, cause: isSignInFailure(step.error) ? 'sign-in' : undefined };
      case 'do-without':
        without.add(recovery.feature);
        if (recovery.feature === 'tools')
          onEvent({ type: 'warning', warning: `${model.name} takes no tools, so it read no files.` });
        break;
      case 'drop-reasoning':
        conversation.messages = withoutReasoning(messages);
        if (isDeepStrictEqual(conversation.messages, messages)) return step;
        break;
      case 'shorten':
        conversation.maxTokens = Math.min(conversation.maxTokens ?? Infinity, tokensIn(messages)) / 2;
        conversation.messages = compact(messages, conversation.maxTokens);
        if (tokensIn(conversation.messages) >= tokensIn(messages)) return { ...step, cause: 'too-long' };
        break;
      case 'wait':
        retries++;
        onEvent({
          type: 'activity',
          model: model.name,
          activity: `trying again in ${formatDuration(recovery.delayMs)}`,
        });
        await sleep(recovery.delayMs, undefined, { signal }).catch(() => undefined);
    }
  }
}

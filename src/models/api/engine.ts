import { setTimeout as sleep } from 'node:timers/promises';
import type { FinishReason } from 'ai';
import { formatDuration } from '../../base/text/duration.ts';
import { paragraphs } from '../../base/text/template.ts';
import {
  type Engine,
  type EngineOutcome,
  type EngineRequest,
  type Message,
  stoppedReason,
} from '../core/engine.ts';
import { compact, tokensIn } from '../core/messages.ts';
import type { ApiModel } from '../core/model.ts';
import { contextWindow } from '../core/prices.ts';
import { describeFailure } from './failures.ts';
import LAST_STEP from './last-step.md';
import type { Feature } from './quirks.ts';
import { recoveryFrom } from './recovery.ts';
import { runStep, type Step } from './step.ts';

/** The rest of the window is for the system prompt, the tools and the answer. */
const CONVERSATION_SHARE = 0.75;

/** No model's window is smaller, so for a shorter conversation the price list need not be loaded. */
const ALWAYS_FITS_TOKENS = 1000;

/** Limits learned from the server's errors, kept from one step to the next. */
interface Limits {
  without: Set<Feature>;
  maxTokens?: number;
}

/** A streaming tool loop over a model API. */
export const apiEngine: Engine<ApiModel> = async (request) => {
  const { model, maxSteps, signal, onEvent } = request;
  const messages = [...request.messages];
  const limits: Limits = { without: new Set() };
  const said: string[] = [];
  const failed = (reason: string, isTooLong = false): EngineOutcome => ({
    type: 'failed',
    text: paragraphs(...said),
    reason,
    isTooLong,
  });
  const append = (added: Message[]) => {
    messages.push(...added);
    onEvent({ type: 'messages', model: model.name, messages: added });
  };

  for (let number = 1; number <= maxSteps; number++) {
    const stop = request.whyStop?.();
    if (stop) return failed(stop);
    if (number === maxSteps && number > 1) append([{ role: 'user', content: LAST_STEP }]);
    const step = await runStepWithRetries({ ...request, messages }, limits);
    said.push(step.text);
    if (step.type === 'broken')
      return signal.aborted
        ? failed(stoppedReason(signal))
        : failed(await describeFailure(step.error, model), step.isTooLong);
    append(step.messages);
    if (!step.calledTools) return outcomeOf(step.text, step.finishReason);
  }
  return failed(
    `It gave no answer within ${maxSteps} steps. Narrow the question, or raise budget.stepsPerTask.`,
  );
};

async function runStepWithRetries(
  request: EngineRequest<ApiModel>,
  limits: Limits,
): Promise<Step & { isTooLong?: boolean }> {
  const { model, signal, deadline, onEvent } = request;
  if (request.messages.length > 1 && tokensIn(request.messages) > ALWAYS_FITS_TOKENS) {
    limits.maxTokens ??= (await contextWindow(model)) * CONVERSATION_SHARE;
  }
  for (let retries = 0; ;) {
    const messages = compact(request.messages, limits.maxTokens ?? Infinity);
    const step = await runStep({ ...request, messages }, limits.without);
    if (step.type === 'finished' || signal.aborted) return step;

    const recovery = recoveryFrom(step.error, {
      retries,
      without: limits.without,
      msLeft: deadline - Date.now(),
    });
    switch (recovery.type) {
      case 'none':
        return step;
      case 'do-without':
        limits.without.add(recovery.feature);
        if (recovery.feature === 'tools')
          onEvent({ type: 'warning', warning: `${model.name} takes no tools, so it read no files.` });
        break;
      case 'shorten':
        limits.maxTokens = Math.min(limits.maxTokens ?? Infinity, tokensIn(messages)) / 2;
        if (tokensIn(compact(request.messages, limits.maxTokens)) >= tokensIn(messages))
          return { ...step, isTooLong: true };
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

function outcomeOf(text: string, finishReason: FinishReason): EngineOutcome {
  const failed = (reason: string): EngineOutcome => ({ type: 'failed', text, reason });
  if (finishReason === 'length') return failed("The answer was cut off at the model's output limit.");
  if (finishReason === 'content-filter') return failed('The model refused to answer.');
  if (finishReason !== 'stop') return failed('The stream stopped before the answer was finished.');
  return text.trim() ? { type: 'answered', text } : failed('The answer was empty.');
}

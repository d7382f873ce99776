import type { FinishReason } from 'ai';
import { paragraphs } from '../../base/text/template.ts';
import {
  type Engine,
  type EngineOutcome,
  type FailureCause,
  type Message,
  stoppedReason,
} from '../core/engine.ts';
import type { ApiModel } from '../core/model.ts';
import { readOnlyTools } from '../tools/index.ts';
import { describeFailure } from './failures.ts';
import LAST_STEP from './last-step.md';
import NO_TOOLS from './no-tools.md';
import PRINTED_CALL from './printed-call.md';
import { isPrintedCall } from './printed-call.ts';
import { type Conversation, runStepWithRetries } from './retries.ts';

/** After the last of these, the model has one more try without tools. */
const MAX_PRINTED_CALLS = 2;

const CUT_SHORT = 'The stream stopped before the answer was finished.';

/** A streaming tool loop over a model API. */
export const apiEngine: Engine<ApiModel> = async (request) => {
  const { model, maxSteps, signal, onEvent, tools = readOnlyTools(request.root) } = request;
  const conversation: Conversation = { messages: [...request.messages], without: new Set() };
  const said: string[] = [];
  let printedCalls = 0;
  const failed = (reason: string, cause?: FailureCause): EngineOutcome => ({
    type: 'failed',
    text: paragraphs(...said),
    reason,
    cause,
  });
  const append = (added: Message[]) => {
    conversation.messages.push(...added);
    onEvent({ type: 'messages', model: model.name, messages: added });
  };

  for (let number = 1; number <= maxSteps; number++) {
    const stop = request.whyStop?.();
    if (stop) return failed(stop);
    if (number === maxSteps && number > 1) append([{ role: 'user', content: LAST_STEP }]);
    const step = await runStepWithRetries({ ...request, tools }, conversation);
    if (step.type === 'broken') {
      said.push(step.text);
      return signal.aborted
        ? failed(stoppedReason(signal))
        : failed(await describeFailure(step.error, model), step.cause);
    }
    // A call that was cut off is not run, and no provider takes a conversation that lacks its result.
    if (step.calledTools && step.messages.at(-1)?.role !== 'tool') {
      said.push(step.text);
      return failed(CUT_SHORT);
    }
    append(step.messages);
    if (step.calledTools) {
      said.push(step.text);
      continue;
    }
    if (!isPrintedCall(step.text, Object.keys(tools))) return outcomeOf(step.text, step.finishReason);

    if (++printedCalls > MAX_PRINTED_CALLS)
      return failed(
        "It kept printing tool calls as text. Switch on the server's tool parser for this model, or choose another.",
      );
    if (printedCalls === MAX_PRINTED_CALLS) {
      conversation.without.add('tools');
      onEvent({
        type: 'warning',
        warning: `${model.name} prints its tool calls as text, so it went on without tools.`,
      });
    }
    append([{ role: 'user', content: conversation.without.has('tools') ? NO_TOOLS : PRINTED_CALL }]);
  }
  return failed(
    `It gave no answer within ${maxSteps} steps. Narrow the question, or raise budget.stepsPerTask.`,
  );
};

function outcomeOf(text: string, finishReason: FinishReason): EngineOutcome {
  const failed = (reason: string): EngineOutcome => ({ type: 'failed', text, reason });
  if (finishReason === 'length') return failed("The answer was cut off at the model's output limit.");
  if (finishReason === 'content-filter') return failed('The model refused to answer.');
  if (finishReason !== 'stop') return failed(CUT_SHORT);
  return text.trim() ? { type: 'answered', text } : failed('The answer was empty.');
}

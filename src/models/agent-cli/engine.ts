import { messageOf } from '../../base/errors.ts';
import { count } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import { redact, redactDeep } from '../../repo/secrets/redact.ts';
import { AGENTS } from '../core/agent-clis.ts';
import {
  type Engine,
  type EngineOutcome,
  type EngineRequest,
  type FailureCause,
  stoppedReason,
} from '../core/engine.ts';
import type { CliModel } from '../core/model.ts';
import { NO_USAGE } from '../core/usage.ts';
import type { AgentEvent } from './drivers/driver.ts';
import { DRIVERS } from './drivers/index.ts';
import { readEvents } from './events.ts';
import { describeFailure, isSignInFailure } from './failures.ts';
import { applyEvent, NO_PROGRESS, type Progress } from './progress.ts';
import { buildPrompt } from './prompt.ts';
import { secretFilesToDeny } from './secret-files.ts';
import { runProgram } from './subprocess.ts';

type Request = EngineRequest<CliModel>;

/** One read-only run of an agent CLI, with the login that the user already has there. */
export const cliEngine: Engine<CliModel> = async (request) => {
  const { model, onEvent } = request;
  const stop = request.whyStop?.();
  if (stop) return { type: 'failed', text: '', reason: stop };

  const prompt = buildPrompt(request, DRIVERS[model.agent]);
  const outcome = await runAgent(request, prompt.text);
  const text = prompt.restore(outcome.text);
  if (text.trim())
    onEvent({
      type: 'messages',
      model: model.name,
      messages: [{ role: 'assistant', content: await redact(text) }],
    });
  return { ...outcome, text };
};

async function runAgent(request: Request, input: string): Promise<EngineOutcome> {
  const { model, signal, onEvent } = request;
  const driver = DRIVERS[model.agent];
  const { label } = AGENTS[model.agent];
  let progress = NO_PROGRESS;
  let hasUsage = false;
  const failed = (reason: string, cause?: FailureCause): EngineOutcome => {
    // Most agents count tokens only at the end, and a run that was cut short was not free.
    if (!hasUsage && progress.toolCalls > 0)
      onEvent({ type: 'usage', model: model.name, usage: { ...NO_USAGE, costUsd: null } });
    const text = paragraphs(...progress.earlier, progress.text);
    return { type: 'failed', text, reason: signal.aborted ? stoppedReason(signal) : reason, cause };
  };

  try {
    onEvent({ type: 'activity', model: model.name, activity: `starting ${label}` });
    const secretFiles = await secretFilesToDeny(request, driver);
    const outputs = runProgram({
      ...driver.launch({ ...request, secretFiles }),
      program: model.program,
      input,
      signal,
    });
    for await (const event of readEvents(outputs, driver)) {
      await report(event, request);
      progress = applyEvent(progress, event);
      hasUsage ||= event.type === 'usage';
      if (progress.failure?.isStillRetrying) break;
      const stop = event.type === 'tool' ? whyNoMoreTools(progress, request) : undefined;
      if (stop) return failed(stop);
    }
  } catch (error) {
    return failed(messageOf(error));
  }
  if (progress.failure)
    return failed(
      describeFailure(await redactDeep(progress.failure), label, driver.login),
      isSignInFailure(progress.failure) ? 'sign-in' : undefined,
    );
  if (!progress.isFinished) return failed('It stopped before the answer was finished.');
  return progress.text.trim() ? { type: 'answered', text: progress.text } : failed('The answer was empty.');
}

function whyNoMoreTools({ toolCalls }: Progress, { maxSteps, whyStop }: Request): string | undefined {
  if (toolCalls <= maxSteps) return whyStop?.();
  return `It gave no answer within ${count(maxSteps, 'tool call')}. Narrow the question, or raise budget.stepsPerTask.`;
}

async function report(event: AgentEvent, { model, onEvent }: Request): Promise<void> {
  if (event.type === 'usage') onEvent({ ...event, model: model.name });
  const activity = await activityOf(event);
  if (activity) onEvent({ type: 'activity', model: model.name, activity });
}

async function activityOf(event: AgentEvent): Promise<string | undefined> {
  switch (event.type) {
    case 'thinking':
      return 'thinking';
    case 'text':
    case 'message':
      return 'writing';
    case 'tool':
      return `${event.name} ${JSON.stringify(await redactDeep(event.input))}`;
    case 'retry':
      return redact(`trying again after: ${event.cause}`);
    default:
      return undefined;
  }
}

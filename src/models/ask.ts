import { loadConfig } from '../base/config/load.ts';
import { unlessUsageError } from '../base/errors.ts';
import { redact } from '../repo/secrets/redact.ts';
import { chooseDefault, findModel } from './catalog/models.ts';
import { forgetFailedSignIn, rememberFailedSignIn } from './catalog/sign-ins.ts';
import type { EngineOutcome, EngineRequest, Message } from './core/engine.ts';
import type { Model } from './core/model.ts';

/** What all of a task's model requests share: the event handler, the limits and the abort signal. */
export type RequestControls = Pick<
  EngineRequest,
  'maxSteps' | 'deadline' | 'stallSeconds' | 'signal' | 'onEvent' | 'whyStop'
>;

export interface Question extends Omit<EngineRequest, 'messages'> {
  prompt: string;
  /** The `messages` of an earlier answer, to go on from there. */
  history?: Message[];
}

export type Answer = EngineOutcome & { messages: Message[] };

/** The only way to a model: what goes out and what comes back is redacted here, and tools redact their own output. */
export async function askModel({ history = [], ...question }: Question): Promise<Answer> {
  const { system, prompt } = await redactQuestion(question);
  const messages = [...history];
  const onEvent: EngineRequest['onEvent'] = (event) => {
    if (event.type === 'messages') messages.push(...event.messages);
    question.onEvent(event);
  };
  onEvent({ type: 'messages', model: question.model.name, messages: [{ role: 'user', content: prompt }] });

  const outcome = await runEngine({ ...question, system, messages: [...messages], onEvent });
  const text = await redact(outcome.text);
  if (outcome.type === 'answered') {
    forgetFailedSignIn(question.model);
    return { ...outcome, text, messages };
  }
  const next = outcome.cause === 'sign-in' ? passOver(question.model) : '';
  return { ...outcome, text, reason: await redact(outcome.reason + next), messages };
}

/** Remembers that the model could not sign in. Gives a sentence on what is offered instead, if sidecar had chosen it. */
function passOver(model: Model): string {
  const config = unlessUsageError(loadConfig);
  const wasChosen = config && !config.default && findModel(config)?.name === model.name;
  rememberFailedSignIn(model);
  if (!wasChosen) return '';
  const next = chooseDefault(config);
  return next?.passedOver
    ? ` Sidecar now offers ${next.name} instead, and asks first even in auto mode, until you run \`sidecar setup --default ${next.name}\`.`
    : '';
}

/** A question's text exactly as it is sent. */
export async function redactQuestion(
  question: Pick<Question, 'system' | 'prompt'>,
): Promise<Pick<Question, 'system' | 'prompt'>> {
  return { system: await redact(question.system), prompt: await redact(question.prompt) };
}

async function runEngine({ model, ...request }: EngineRequest): Promise<EngineOutcome> {
  if (model.kind === 'cli') return (await import('./agent-cli/engine.ts')).cliEngine({ ...request, model });
  return (await import('./api/engine.ts')).apiEngine({ ...request, model });
}

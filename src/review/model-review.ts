import pMap from 'p-map';
import { fill } from '../base/text/template.ts';
import { type Answer, askModel, type Question, type RequestControls } from '../models/ask.ts';
import { estimateTokens } from '../models/context/tokens.ts';
import { type ToolCall, toolCallsIn } from '../models/tools/calls.ts';
import { type Claim, parseAnswer } from './findings/answer.ts';
import type { Omission } from './material/omissions.ts';
import { oldestStoredAt, storeAnswer, storedAnswer } from './memory/answer-store.ts';
import REPAIR from './prompts/repair.md';
import {
  type RequestContext,
  fitRequests,
  planRequests,
  type RequestPlan,
  type ReviewRequest,
} from './requests.ts';
import { requote } from './requote.ts';
import { scopeOf, workTreeWarning } from './tool-scope.ts';

const PARALLEL_PARTS = 3;
/** The parts share the task's step limit, but each gets enough steps to look something up and answer. */
const MIN_STEPS_PER_PART = 3;
const MIN_WINDOW_TOKENS = 2000;

export interface ModelReview {
  claims: Claim[];
  gaps: Omission[];
  /** Why some or all of the change got no valid answer. */
  error?: string;
  /** How many parts got a valid answer. */
  answered: number;
  /** The files in the parts that did not. */
  unanswered: string[];
  calls: ToolCall[];
  /** Set if any part came from the store: when the oldest such answer was given. */
  storedAt?: number;
}

/** One model's review of the whole change, part by part. */
export async function reviewWithModel(
  name: string,
  context: RequestContext,
  channel: RequestControls,
): Promise<ModelReview> {
  return sendRequests(await planRequests(name, context), context, channel);
}

async function sendRequests(
  { requests, gaps }: RequestPlan,
  context: RequestContext,
  channel: RequestControls,
): Promise<ModelReview> {
  const maxSteps = Math.min(
    channel.maxSteps,
    Math.max(MIN_STEPS_PER_PART, Math.floor(channel.maxSteps / requests.length)),
  );
  const results = await pMap(requests, (request) => reviewPart(request, context, { ...channel, maxSteps }), {
    concurrency: PARALLEL_PARTS,
  });
  const failed = results.filter(({ error }) => error);
  const share = results.length > 1 ? `${failed.length} of ${results.length} parts failed. ` : '';
  return {
    claims: results.flatMap((result) => result.claims),
    gaps: [...gaps, ...results.flatMap((result) => result.gaps)],
    // A part that was split again has told of its own parts.
    error: failed[0]?.error?.replace(/^(\d+ of \d+ parts failed\. )?/, share),
    answered: results.reduce((sum, { answered }) => sum + answered, 0),
    unanswered: results.flatMap((result) => result.unanswered),
    calls: results.flatMap((result) => result.calls),
    storedAt: oldestStoredAt(results),
  };
}

async function reviewPart(
  request: ReviewRequest,
  context: RequestContext,
  channel: RequestControls,
): Promise<ModelReview> {
  const { model, system, prompt, cacheKey, part, windowTokens } = request;
  const stored = context.fresh ? undefined : await storedAnswer(cacheKey, scopeOf(context));
  const valid = { gaps: [], answered: 1, unanswered: [] };
  if (stored)
    return {
      ...valid,
      claims: parseAnswer(stored.answer).claims,
      calls: stored.calls,
      storedAt: stored.storedAt,
    };

  const warning = workTreeWarning(model, context);
  if (warning) channel.onEvent({ type: 'warning', warning });
  const common = {
    ...channel,
    model,
    system,
    root: context.subject.root,
    thinking: context.thinking,
    tools: context.tools,
  };
  const answer = await askModel({ ...common, prompt });
  if (answer.type === 'failed' && answer.cause === 'too-long' && windowTokens / 2 >= MIN_WINDOW_TOKENS) {
    // A server that cuts a prompt still bills it, so the same request must not go again.
    const smaller = Math.max(MIN_WINDOW_TOKENS, Math.min(windowTokens / 2, estimateTokens(system + prompt)));
    return sendRequests(fitRequests(model, part, smaller, context), context, channel);
  }
  const { claims: final, messages, error } = await readClaims(answer, common);
  const stated = withEarlier(final, claimsOnTheWay(messages));
  if (error !== undefined) {
    const unanswered = part.map(({ path }) => path);
    return {
      claims: stated,
      gaps: [],
      answered: 0,
      unanswered,
      calls: toolCallsIn(messages),
      error,
    };
  }

  const { claims, reply } = await requote(stated, { ...common, history: messages }, context);
  const calls = toolCallsIn(reply?.messages ?? messages);
  if (reply?.type !== 'failed')
    storeAnswer(cacheKey, model, { answer: JSON.stringify({ findings: claims }), calls });
  return { ...valid, claims, calls };
}

/** The claims in an answer. If it is malformed, it is asked for once more. */
async function readClaims(
  answer: Answer,
  question: Omit<Question, 'prompt'>,
): Promise<Pick<ModelReview, 'claims' | 'error'> & Pick<Answer, 'messages'>> {
  const first = parseAnswer(answer.text);
  if (answer.type === 'failed')
    return { claims: first.claims, messages: answer.messages, error: answer.reason };
  if (!first.problem) return { claims: first.claims, messages: answer.messages };

  const repair = await askModel({
    ...question,
    history: answer.messages,
    prompt: fill(REPAIR, { problem: first.problem }),
  });
  const second = parseAnswer(repair.text);
  const isRepeated = (title: string) => second.claims.some((claim) => claim.title === title);
  const claims = withEarlier(second.claims, first.claims);
  const result = (error?: string) => ({ claims, messages: repair.messages, error });

  if (repair.type === 'failed') return result(repair.reason);
  if (second.problem)
    return result(`Its answer was not a valid review, even when asked again: ${second.problem}.`);
  const isLost =
    second.claims.length < first.findingCount && first.malformed?.some((title) => !isRepeated(title));
  return isLost
    ? result(
        `It reported findings that could not be parsed (${first.problem}), and left them out when asked again.`,
      )
    : result();
}

/** A later answer may reword findings, but cannot withdraw them. */
function withEarlier(later: Claim[], earlier: Claim[]): Claim[] {
  return [...later, ...earlier.filter(({ title }) => !later.some((claim) => claim.title === title))];
}

/** A model may state findings, go on to call a tool or to print such a call, and end with "see above". */
function claimsOnTheWay(messages: Answer['messages']): Claim[] {
  return messages.flatMap(({ role, content }) => {
    if (role !== 'assistant' || typeof content === 'string') return [];
    return content.flatMap((part) => (part.type === 'text' ? parseAnswer(part.text).claims : []));
  });
}

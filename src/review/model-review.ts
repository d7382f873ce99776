import pMap from 'p-map';
import { fill } from '../base/text/template.ts';
import { askModel, type RequestControls } from '../models/ask.ts';
import { type Claim, parseAnswer } from './findings/answer.ts';
import type { Omission } from './material/omissions.ts';
import { storeAnswer, storedAnswer } from './memory/answer-store.ts';
import REPAIR from './prompts/repair.md';
import {
  type RequestContext,
  fitRequests,
  planRequests,
  type RequestPlan,
  type ReviewRequest,
} from './requests.ts';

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
  cached: boolean;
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
    error: failed[0] && `${share}${failed[0].error}`,
    answered: results.reduce((sum, { answered }) => sum + answered, 0),
    cached: results.every(({ cached }) => cached),
  };
}

async function reviewPart(
  request: ReviewRequest,
  context: RequestContext,
  channel: RequestControls,
): Promise<ModelReview> {
  const { model, system, prompt, cacheKey, part, windowTokens } = request;
  const valid = (claims: Claim[], cached: boolean) => ({ claims, gaps: [], answered: 1, cached });
  const failed = (claims: Claim[], error: string) => ({
    claims,
    gaps: [],
    answered: 0,
    cached: false,
    error,
  });

  const stored = context.fresh ? undefined : storedAnswer(cacheKey);
  if (stored !== undefined) return valid(parseAnswer(stored).claims, true);

  const common = {
    ...channel,
    model,
    system,
    root: context.subject.root,
    thinking: context.thinking,
    tools: context.tools,
  };
  const answer = await askModel({ ...common, prompt });
  if (answer.type === 'failed' && answer.isTooLong && windowTokens / 2 >= MIN_WINDOW_TOKENS) {
    return sendRequests(fitRequests(model, part, windowTokens / 2, context), context, channel);
  }
  const first = parseAnswer(answer.text);
  if (answer.type === 'failed') return failed(first.claims, answer.reason);
  if (!first.problem) {
    storeAnswer(cacheKey, answer.text);
    return valid(first.claims, false);
  }

  const repair = await askModel({
    ...common,
    history: answer.messages,
    prompt: fill(REPAIR, { problem: first.problem }),
  });
  const second = parseAnswer(repair.text);
  // The second answer may reword findings, but cannot withdraw those of the first.
  const claims = [
    ...second.claims,
    ...first.claims.filter(({ title }) => !second.claims.some((claim) => claim.title === title)),
  ];
  if (repair.type === 'failed') return failed(claims, repair.reason);
  if (second.problem)
    return failed(claims, `Its answer was not a valid review, even when asked again: ${second.problem}.`);
  if (claims.length === 0 && first.findingCount > 0)
    return failed(
      claims,
      `It reported findings that could not be parsed (${first.problem}), and left them out when asked again.`,
    );
  storeAnswer(cacheKey, JSON.stringify({ findings: claims }));
  return valid(claims, false);
}

import path from 'node:path';
import { loadSettings } from '../../base/config/load.ts';
import { redactQuestion, type Question } from '../../models/ask.ts';
import { resolveModel } from '../../models/catalog/models.ts';
import { estimateTokens } from '../../models/context/tokens.ts';
import { destinationOf } from '../../models/core/model.ts';
import { priceUsd, TYPICAL_ANSWER_TOKENS } from '../../models/core/prices.ts';
import { storedAnswer } from '../../review/memory/answer-store.ts';
import { planRequests } from '../../review/requests.ts';
import { planReviewerRuns } from '../../review/reviewer-runs.ts';
import { scopeOf } from '../../review/tool-scope.ts';
import type { Origin } from '../spawn.ts';
import type { Job, ReviewJob } from '../store/job.ts';
import type { ActivityReader, JobContext } from '../store/run.ts';
import { prepareQuestion } from './question.ts';
import { prepareReview } from './run-review.ts';

type PlannedRequest = Pick<Question, 'model' | 'system' | 'prompt'>;

export interface PreviewedRequest extends Omit<PlannedRequest, 'model'> {
  model: string;
  destination: string;
  estimatedInputTokens: number;
  estimatedCostUsd: number | null;
}

export interface Preview {
  requests: PreviewedRequest[];
  notes: string[];
}

/** The first requests that a job would make, exactly as they would be sent. Nothing is sent. */
export async function previewJob(job: Job, origin: Origin, readActivity: ActivityReader): Promise<Preview> {
  const project = path.resolve(origin.project);
  const { config, warnings: notes } = loadSettings(project);
  const jobContext = {
    project,
    caller: origin.caller,
    config,
    readActivity,
    warn: (warning: string) => void notes.push(warning),
  };
  const asked =
    job.type === 'ask'
      ? [await prepareQuestion(job, resolveModel(config, job.model), jobContext)]
      : await reviewRequests(job, jobContext);
  return { requests: await Promise.all(asked.map(describe)), notes };
}

async function reviewRequests(job: ReviewJob, jobContext: JobContext): Promise<PlannedRequest[]> {
  const { warn } = jobContext;
  const review = await prepareReview(job, jobContext);
  const plans = await Promise.all(
    planReviewerRuns(job.reviewers, review).map(({ model, context }) => planRequests(model, context)),
  );
  const requests = plans.flatMap((plan) => plan.requests);
  const stored = job.fresh
    ? []
    : await Promise.all(requests.map(({ cacheKey }) => storedAnswer(cacheKey, scopeOf(review))));
  const unanswered = requests.filter((_, index) => !stored[index]);

  for (const { file, reason } of [...review.subject.material.omissions, ...plans.flatMap(({ gaps }) => gaps)])
    warn(`Left out: ${file}, ${reason}.`);
  if (unanswered.length < requests.length)
    warn('What was asked before is answered from the store; --fresh asks again.');
  if (job.verifiers.length > 0) warn(`Each finding would then go to one of: ${job.verifiers.join(', ')}.`);
  if (job.noModelReason) warn(job.noModelReason);
  return unanswered;
}

async function describe({ model, ...question }: PlannedRequest): Promise<PreviewedRequest> {
  const { system, prompt } = await redactQuestion(question);
  const input = estimateTokens(system + prompt);
  const estimatedCostUsd = await priceUsd(model, { input, output: TYPICAL_ANSWER_TOKENS });
  return {
    model: model.name,
    destination: destinationOf(model),
    system,
    prompt,
    estimatedInputTokens: input,
    estimatedCostUsd,
  };
}

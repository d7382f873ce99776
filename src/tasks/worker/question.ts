import { fill, paragraphs, quoted } from '../../base/text/template.ts';
import type { RequestControls, Question } from '../../models/ask.ts';
import { estimateTokens, withinTokens } from '../../models/context/tokens.ts';
import type { Model } from '../../models/core/model.ts';
import { contextWindow } from '../../models/core/window.ts';
import type { AskJob } from '../store/job.ts';
import type { JobContext } from '../store/run.ts';
import { callerContext } from './caller-context.ts';
import BUILD from './prompts/build.md';
import PLAN from './prompts/plan.md';
import UNBLOCK_CI from './prompts/unblock-ci.md';
import UNBLOCK_EDITS from './prompts/unblock-edits.md';
import UNBLOCK_USER from './prompts/unblock-user.md';
import UNBLOCK from './prompts/unblock.md';

const ABOUT_THE_LOOP = { check: '', user: UNBLOCK_USER, edits: UNBLOCK_EDITS, ci: UNBLOCK_CI };

const LENGTHS = { brief: 'under 150 words', normal: 'under 600 words', verbose: 'as long as it needs to be' };

/** The fraction of the model's context window for the conversation and the activity record together. */
const BRIEFING_SHARE = 0.5;

/** `maxTokens` bounds what is added to the prompt, for a model whose window proved smaller than was thought. */
export async function prepareQuestion(
  job: AskJob,
  model: Model,
  jobContext: JobContext,
  maxTokens?: number,
): Promise<Omit<Question, keyof RequestControls>> {
  const { project, config, readActivity } = jobContext;
  const room = maxTokens ?? (job.context || job.briefing ? (await contextWindow(model)) * BRIEFING_SHARE : 0);
  const limits = job.context && { ...job.context, maxTokens: Math.min(job.context.maxTokens, room) };
  const { conversation, caller } = await callerContext(jobContext, limits);
  const isAskedFor = job.briefing === 'unblock';
  const activity = isAskedFor || job.context ? await readActivity(caller, config, isAskedFor) : undefined;
  const record = withinTokens(activity?.text ?? '', room / 2);
  return {
    model,
    system: paragraphs(
      fill(job.writes ? BUILD : PLAN, { project, length: LENGTHS[job.summaryLength] }),
      job.agent?.prompt,
    ),
    prompt: paragraphs(
      quoted('conversation', withinTokens(conversation, room - estimateTokens(record))),
      quoted('record', record),
      isAskedFor && UNBLOCK.trim(),
      isAskedFor && ABOUT_THE_LOOP[activity?.loop ?? 'check'].trim(),
      job.prompt,
    ),
    root: project,
    thinking: job.thinking,
  };
}

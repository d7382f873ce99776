import * as z from 'zod';
import { THINKING_LEVELS } from '../../models/core/engine.ts';
import { serverChoiceSchema } from '../../models/servers/choice.ts';
import { reviewerSchema } from '../../review/reviewers.ts';
import { reviewTargetSchema } from '../../review/target-schema.ts';
import { abilitiesSchema } from '../../team/skills/abilities.ts';

export const SUMMARY_LENGTHS = ['brief', 'normal', 'verbose'] as const;
export const BRIEFINGS = ['unblock'] as const;

/** Which conversation a task was started from. */
export const callerSchema = z.object({
  host: z.string().optional(),
  sessionId: z.string().optional(),
  toolUseId: z.string().optional(),
});

const contextLimitsSchema = z.object({
  turns: z.number(),
  sinceMs: z.number().optional(),
  maxTokens: z.number(),
});

const common = {
  /** The task stays open in the page until the user presses Fold. */
  interactive: z.boolean().optional(),
  /** How much of the caller's conversation the model gets; none when absent. */
  context: contextLimitsSchema.optional(),
  thinking: z.enum(THINKING_LEVELS).optional(),
};

const askJobSchema = z.object({
  ...common,
  type: z.literal('ask'),
  prompt: z.string(),
  model: z.string(),
  summaryLength: z.enum(SUMMARY_LENGTHS),
  /** A custom agent, as its file was when the task began. */
  agent: z.object({ name: z.string(), prompt: z.string(), abilities: abilitiesSchema }).optional(),
  /** Set for an agent that works in a worktree: whether the user approves each write. */
  writes: z.enum(['freely', 'asking']).optional(),
  servers: serverChoiceSchema.optional(),
  briefing: z.enum(BRIEFINGS).optional(),
  /** The id of the task whose conversation this one continues. */
  follows: z.string().optional(),
  /** The model itself is being tried, so no other may stand in for it. */
  noFallback: z.boolean().optional(),
});

const reviewJobSchema = z.object({
  ...common,
  type: z.literal('review'),
  kind: z.string(),
  /** The reviewers have no models when only the secret scan runs. */
  reviewers: z.array(reviewerSchema),
  /** Why there is no model although one was wanted. */
  noModelReason: z.string().optional(),
  verifiers: z.array(z.string()),
  fresh: z.boolean().optional(),
  target: reviewTargetSchema,
  focus: z.string().optional(),
});

export const jobSchema = z.discriminatedUnion('type', [askJobSchema, reviewJobSchema]);

export type Caller = z.infer<typeof callerSchema>;
export type ContextLimits = z.infer<typeof contextLimitsSchema>;
export type AskJob = z.infer<typeof askJobSchema>;
export type ReviewJob = z.infer<typeof reviewJobSchema>;
export type Job = z.infer<typeof jobSchema>;

export function modelsOf(job: Job): string[] {
  return job.type === 'ask' ? [job.model] : [...new Set(job.reviewers.flatMap(({ models }) => models))];
}

import { loadSettings } from '../base/config/load.ts';
import type { Config } from '../base/config/schema.ts';
import { UsageError } from '../base/errors.ts';
import { preferredModelIfUsable, resolveModel, usableModels } from '../models/catalog/models.ts';
import type { Thinking } from '../models/core/engine.ts';
import { chooseReviewers } from '../review/reviewers.ts';
import type { ReviewTarget } from '../review/target-schema.ts';
import { type ContextLimits, type ReviewJob } from './store/job.ts';

// Turns CLI or MCP options into the job for a review. Bad input is refused here, before a task exists.

/** A review needs the purpose of the change, not the whole history. */
const REVIEW_CONTEXT: ContextLimits = { turns: 5, maxTokens: 8000 };

export interface ReviewOptions {
  interactive?: boolean;
  kind?: string;
  models?: string[];
  secretsOnly?: boolean;
  target: ReviewTarget;
  focus?: string;
  includeContext?: boolean;
  thinking?: Thinking;
  verify?: boolean;
  verifyModel?: string;
  fresh?: boolean;
}

export async function reviewJob(options: ReviewOptions, project: string): Promise<ReviewJob> {
  const { kind: asked = 'code', target, focus, includeContext, thinking, fresh } = options;
  const settings = loadSettings(project);
  const { config } = settings;
  const choices = (await chooseReviewers(asked, focus ?? '', settings, project)).map(
    ({ model, ...reviewer }) => {
      const { models, noModelReason } = chooseModels(config, options, preferredModelIfUsable(config, model));
      return { reviewer: { ...reviewer, models }, noModelReason };
    },
  );
  const reviewers = choices.map(({ reviewer }) => reviewer);
  const models = [...new Set(reviewers.flatMap((reviewer) => reviewer.models))];
  return {
    type: 'review',
    interactive: options.interactive,
    kind: reviewers.length > 1 ? 'all' : (reviewers[0]?.name ?? asked),
    reviewers,
    noModelReason: choices.find((choice) => choice.noModelReason)?.noModelReason,
    verifiers: models.length > 0 ? chooseVerifiers(config, models, options) : [],
    target,
    focus,
    context: includeContext ? REVIEW_CONTEXT : undefined,
    thinking,
    fresh,
  };
}

/** A model that was named must be usable. Without a usable default, the secret scan still runs. */
function chooseModels(
  config: Config,
  { models = [], secretsOnly }: ReviewOptions,
  preferred: string | undefined,
): { models: string[]; noModelReason?: string } {
  if (secretsOnly && models.length > 0)
    throw new UsageError(
      '--secrets-only uses no model, so it cannot be combined with --model. Leave one out.',
    );
  if (secretsOnly || models.length > 0)
    return { models: [...new Set(models.map((name) => resolveModel(config, name).name))] };
  try {
    return { models: [resolveModel(config, preferred).name] };
  } catch (error) {
    if (error instanceof UsageError) return { models: [], noModelReason: error.message };
    throw error;
  }
}

/**
 * Several models verify one another. A single model is verified by another usable one or, failing that, by itself in a
 * new conversation.
 */
function chooseVerifiers(config: Config, models: string[], { verify, verifyModel }: ReviewOptions): string[] {
  if (verifyModel) return [resolveModel(config, verifyModel).name];
  if (!verify) return [];
  const other =
    models.length === 1 ? usableModels(config).find(({ model }) => !models.includes(model)) : undefined;
  return other ? [other.model] : models;
}

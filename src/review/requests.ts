import type { ToolSet } from 'ai';
import type { Config } from '../base/config/schema.ts';
import { resolveModel } from '../models/catalog/models.ts';
import type { Thinking } from '../models/core/engine.ts';
import { destinationOf, type Model } from '../models/core/model.ts';
import { contextWindow } from '../models/core/window.ts';
import { buildBriefing, partTokens } from './briefing.ts';
import type { Omission } from './material/omissions.ts';
import { type Part, splitIntoParts } from './parts.ts';
import type { ScopeContext } from './tool-scope.ts';

/** Everything needed to build one reviewer's requests, apart from the model. */
export interface RequestContext extends ScopeContext {
  /** What the reviewer looks for. */
  task: string;
  tools?: ToolSet;
  config: Config;
  thinking?: Thinking;
  fresh?: boolean;
}

export interface ReviewRequest {
  model: Model;
  part: Part;
  windowTokens: number;
  system: string;
  prompt: string;
  /** The key of this request in the answer cache. */
  cacheKey: string[];
}

export interface RequestPlan {
  requests: ReviewRequest[];
  /** What this model will not see, although it should. */
  gaps: Omission[];
}

/** Plans the requests for one model. A dry run prints them, and a real run sends them. */
export async function planRequests(name: string, context: RequestContext): Promise<RequestPlan> {
  const model = resolveModel(context.config, name);
  return fitRequests(model, context.subject.material.sections, await contextWindow(model), context);
}

export function fitRequests(
  model: Model,
  files: Part,
  windowTokens: number,
  { subject, task, config, thinking }: RequestContext,
): RequestPlan {
  const { parts, oversized } = splitIntoParts(files, partTokens(windowTokens));
  const { partsPerReview } = config.budget;
  const isWhole = parts.length === 1 && files === subject.material.sections;
  const requests = parts.slice(0, partsPerReview).map((part) => {
    const { system, prompt, cacheKey } = buildBriefing(subject, part, { task, windowTokens, isWhole });
    return {
      model,
      part,
      windowTokens,
      system,
      prompt,
      cacheKey: [model.name, destinationOf(model), thinking ?? '', ...cacheKey],
    };
  });

  const surplus = new Set(parts.slice(partsPerReview).flatMap((part) => part.map(({ path }) => path)));
  const gaps = [
    ...oversized.map((file) => ({ file, reason: `has a line too long for ${model.name}`, isGap: true })),
    ...[...surplus].map((file) => ({
      file,
      reason: `past the limit of ${partsPerReview} parts (budget.partsPerReview)`,
      isGap: true,
    })),
  ];
  return { requests, gaps };
}

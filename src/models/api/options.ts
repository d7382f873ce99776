import type { JSONValue } from 'ai';
import { type Thinking, THINKING_LEVELS } from '../core/engine.ts';
import { type ApiModel, type Dialect, dialectOf, isClaude } from '../core/model.ts';
import { THINKING_QUIRKS } from './quirks.ts';

const BUDGET_TOKENS: Record<Thinking, number> = {
  none: 0,
  minimal: 512,
  low: 2048,
  medium: 8192,
  high: 24_576,
  xhigh: 30_000,
};

type Options = Record<string, JSONValue | undefined>;

interface Settings {
  level: Thinking | undefined;
  /** The same as a number of tokens, for a model that takes that. */
  budget: number | undefined;
  cacheKey: string | undefined;
}

const OPTIONS: Record<Dialect, (settings: Settings, model: ApiModel) => Record<string, Options>> = {
  // Sidecar stores the conversation, so OpenAI does not have to.
  responses: ({ level, cacheKey }) => ({
    openai: { store: false, reasoningEffort: level, promptCacheKey: cacheKey },
  }),
  'azure-chat': ({ level }) => ({ openai: { reasoningEffort: level } }),
  chat: ({ level }) => ({ openaiCompatible: { reasoningEffort: level } }),
  openrouter: ({ level }) => ({ openrouter: level ? { reasoning: { effort: level } } : {} }),
  google: ({ level, budget }) => ({
    google: {
      thinkingConfig: budget === undefined ? level && { thinkingLevel: level } : { thinkingBudget: budget },
    },
  }),
  anthropic({ level, budget }) {
    if (!level || level === 'none') return { anthropic: {} };
    return {
      anthropic: budget
        ? { thinking: { type: 'enabled', budgetTokens: budget } }
        : { thinking: { type: 'adaptive' }, effort: level },
    };
  },
  bedrock({ level, budget }, model) {
    if (!level || level === 'none' || !isClaude(model)) return { bedrock: {} };
    const reasoningConfig = budget
      ? { type: 'enabled', budgetTokens: budget }
      : { type: 'adaptive', maxReasoningEffort: level };
    return { bedrock: { reasoningConfig } };
  },
};

/** Temperature and an output limit are never set: many models reject them, and none needs them. */
export function providerOptions(
  model: ApiModel,
  wanted: Thinking | undefined,
  cacheKey: string | undefined,
): Record<string, Options> {
  const quirk = THINKING_QUIRKS.find(({ models }) => models.test(model.id));
  const level = wanted && nearest(wanted, quirk?.levels ?? []);
  const budget = level && quirk?.byBudget ? BUDGET_TOKENS[level] : undefined;
  return OPTIONS[dialectOf(model)]({ level, budget, cacheKey }, model);
}

/** The closest supported level; a tie goes to the higher one. */
function nearest(wanted: Thinking, levels: Thinking[]): Thinking | undefined {
  const distance = (level: Thinking) =>
    Math.abs(THINKING_LEVELS.indexOf(level) - THINKING_LEVELS.indexOf(wanted));
  return levels.toReversed().sort((a, b) => distance(a) - distance(b))[0];
}

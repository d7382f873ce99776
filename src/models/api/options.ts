import type { JSONValue } from 'ai';
import { type Thinking, THINKING_LEVELS } from '../core/engine.ts';
import type { ApiModel } from '../core/model.ts';
import type { ProviderType } from '../core/providers.ts';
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

const THINKING_OPTIONS: Record<ProviderType, (level: Thinking, budget: number | undefined) => Options> = {
  openai: (reasoningEffort) => ({ reasoningEffort }),
  'openai-compatible': (reasoningEffort) => ({ reasoningEffort }),
  openrouter: (effort) => ({ reasoning: { effort } }),
  google: (thinkingLevel, thinkingBudget) => ({
    thinkingConfig: thinkingBudget === undefined ? { thinkingLevel } : { thinkingBudget },
  }),
  anthropic(effort, budgetTokens) {
    if (effort === 'none') return {};
    return budgetTokens
      ? { thinking: { type: 'enabled', budgetTokens } }
      : { thinking: { type: 'adaptive' }, effort };
  },
};

/** Temperature and an output limit are never set: many models reject them, and none needs them. */
export function providerOptions(
  { id, provider: { type } }: ApiModel,
  wanted: Thinking | undefined,
): Record<string, Options> {
  const quirk = THINKING_QUIRKS.find(({ models }) => models.test(id));
  const level = wanted && nearest(wanted, quirk?.levels ?? []);
  const thinking = level && THINKING_OPTIONS[type](level, quirk?.byBudget ? BUDGET_TOKENS[level] : undefined);
  // Sidecar stores the conversation, so OpenAI does not have to.
  return type === 'openai'
    ? { openai: { store: false, ...thinking } }
    : { [type === 'openai-compatible' ? 'openaiCompatible' : type]: { ...thinking } };
}

/** The closest supported level; a tie goes to the higher one. */
function nearest(wanted: Thinking, levels: Thinking[]): Thinking | undefined {
  const distance = (level: Thinking) =>
    Math.abs(THINKING_LEVELS.indexOf(level) - THINKING_LEVELS.indexOf(wanted));
  return levels.toReversed().sort((a, b) => distance(a) - distance(b))[0];
}

import type { Thinking } from '../core/engine.ts';

// Known differences between models. A server's own error message takes precedence over this table.

interface ThinkingQuirk {
  /** Matched against the model's id. The first match wins. */
  models: RegExp;
  /** Empty for a model that takes no such setting. */
  levels: Thinking[];
  /** The model takes a token budget instead of a level. */
  byBudget?: boolean;
}

export const THINKING_QUIRKS: ThinkingQuirk[] = [
  { models: /claude-3-(haiku|5)|gpt-[34]|-chat-latest|gemini-2\.0|gemma/, levels: [] },
  {
    models: /claude-(3-7|\w+-4([-.][015]|[-@]2025\d+|$))/,
    levels: ['none', 'low', 'medium', 'high', 'xhigh'],
    byBudget: true,
  },
  { models: /claude-\w+-4[-.]6/, levels: ['none', 'low', 'medium', 'high'] },
  { models: /claude-/, levels: ['low', 'medium', 'high', 'xhigh'] },
  { models: /gemini-2\.5-pro/, levels: ['minimal', 'low', 'medium', 'high'], byBudget: true },
  { models: /gemini-2\.5/, levels: ['none', 'minimal', 'low', 'medium', 'high'], byBudget: true },
  { models: /gemini-3-pro/, levels: ['low', 'high'] },
  { models: /gemini-3-flash/, levels: ['minimal', 'low', 'medium', 'high'] },
  { models: /gemini-4-(hydrogen|neon)/, levels: ['low', 'medium', 'high', 'xhigh'] },
  { models: /gpt-5(-mini|-nano|-2025|$)/, levels: ['minimal', 'low', 'medium', 'high'] },
  { models: /gpt-5\.1/, levels: ['none', 'low', 'medium', 'high'] },
  { models: /gpt-6-astra|gpt-6\.1-sol|-codex/, levels: ['low', 'medium', 'high', 'xhigh'] },
  { models: /gpt-[56]/, levels: ['none', 'low', 'medium', 'high', 'xhigh'] },
  { models: /./, levels: ['low', 'medium', 'high'] },
];

/** Optional request features, and the errors with which servers reject each. The first match wins. */
export const REFUSALS = {
  caching: /cache_control|cache.?point|prompt.cach/i,
  usage: /stream_options|include_usage/i,
  thinking:
    /reasoning[._ ]?effort|thinking[._ ]?(level|budget|config|type)|\beffort\b|(support|for) (thinking|reasoning)|adaptive thinking|expected `thinking`/i,
  longAnswers: /max_(output_)?tokens/i,
  system: /system (role|prompt|message|instruction)s? .*not|developer instruction|'system' with this model/i,
  tools:
    /(support|for|enable|with) (auto[- ])?(tool|function)|\b(tools?|tool.use|tool.choice|function.calling)\W+(\w+ ){0,3}(not|unsupported|requires)|parameter\W+tools/i,
};

export type Feature = keyof typeof REFUSALS;

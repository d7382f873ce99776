import type { Thinking } from '../../core/engine.ts';

/** The effort that Claude Code and Codex are given for each thinking level. Not every model accepts one below `low`. */
export const EFFORT: Record<Thinking, string> = {
  none: 'low',
  minimal: 'low',
  low: 'low',
  medium: 'medium',
  high: 'high',
  xhigh: 'xhigh',
};

import { addUsage, NO_USAGE, type Usage } from '../../models/core/usage.ts';
import { readSpend, type Spend } from './log.ts';

export interface SpendTotal extends Usage {
  tasks: number;
  /** What is known of the cost. `costUsd` is null if any request had no price. */
  knownCostUsd: number;
}

export type SpendRow = { name: string } & SpendTotal;

export interface SpendSummary {
  days: number;
  total: SpendTotal;
  byDay: SpendRow[];
  byModel: SpendRow[];
  byTrigger: SpendRow[];
}

export function summariseSpend(days: number): SpendSummary {
  const spends = readSpend(days);
  const by = (key: 'day' | 'model' | 'trigger') =>
    [...new Set(spends.map((spend) => spend[key]))]
      .sort()
      .map((name) => ({ name, ...totalOf(spends.filter((spend) => spend[key] === name)) }));
  return { days, total: totalOf(spends), byDay: by('day'), byModel: by('model'), byTrigger: by('trigger') };
}

function totalOf(spends: Spend[]): SpendTotal {
  return {
    tasks: new Set(spends.map(({ taskId }) => taskId)).size,
    ...spends.map(({ usage }) => usage).reduce(addUsage, NO_USAGE),
    knownCostUsd: spends.reduce((sum, { usage }) => sum + (usage.costUsd ?? 0), 0),
  };
}

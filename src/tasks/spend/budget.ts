import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import type { Config } from '../../base/config/schema.ts';
import { UsageError } from '../../base/errors.ts';
import { updateRecord } from '../../base/files/records.ts';
import { HOUR_MS } from '../../base/text/duration.ts';
import { formatUsd } from '../../models/core/usage.ts';
import { readSpend } from './log.ts';

const startsSchema = z.object({ version: z.literal(1), times: z.array(z.number()) });

export class BudgetError extends UsageError {
  override name = 'BudgetError';
  /** When an automatic run may start again. */
  readonly until: number;

  constructor(message: string, until: number) {
    super(message);
    this.until = until;
  }
}

/** Counts one automatic run, or refuses it. The count is taken under a lock, so that parallel hooks cannot overshoot. */
export async function admitAutomaticRun(budget: Config['budget']): Promise<void> {
  const spent = whyOverBudget(budget);
  if (spent) throw new BudgetError(spent, new Date().setHours(24, 0, 0, 0));
  await updateRecord(statePath('automatic-runs.json'), startsSchema, (current) => {
    const now = Date.now();
    const times = (current?.times ?? []).filter((time) => now - time < HOUR_MS);
    if (times.length < budget.hourlyRuns) return { version: 1 as const, times: [...times, now] };
    const reason = `The limit of ${budget.hourlyRuns} automatic runs an hour is reached (budget.hourlyRuns).`;
    throw new BudgetError(reason, now + HOUR_MS);
  });
}

export function whyOverBudget({ dailyUsd }: Config['budget']): string | undefined {
  const spent = spentTodayUsd();
  if (spent < dailyUsd) return undefined;
  return `Today's ${formatUsd(spent)} has used up the daily budget of ${formatUsd(dailyUsd)} (budget.dailyUsd). See \`sidecar usage\`.`;
}

/** Requests of unknown price add nothing here; the hourly count is what bounds them. */
export function spentTodayUsd(): number {
  return readSpend(1).reduce((sum, { usage }) => sum + (usage.costUsd ?? 0), 0);
}

import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { appendJsonLines, readJsonLines } from '../../base/files/json-lines.ts';
import { usageSchema } from '../../models/core/usage.ts';

// One file a day and one line a request. A short append is atomic, so workers need no lock.

const spendSchema = z.object({
  version: z.literal(1),
  taskId: z.string(),
  model: z.string(),
  trigger: z.string(),
  usage: usageSchema,
});

export type Spend = z.infer<typeof spendSchema> & { day: string };

export function logSpend(spend: Omit<Spend, 'version' | 'day'>): void {
  appendJsonLines(fileFor(dayOf(new Date())), [{ version: 1, ...spend }]);
}

/** The spend of the last `days` days, oldest first. 1 means today only. */
export function readSpend(days: number): Spend[] {
  return lastDays(days).flatMap((day) =>
    readJsonLines(fileFor(day), spendSchema).map((spend) => ({ ...spend, day })),
  );
}

export function lastDays(days: number): string[] {
  const now = new Date();
  return Array.from({ length: days }, (_, index) =>
    dayOf(new Date(now.getFullYear(), now.getMonth(), now.getDate() - (days - 1 - index))),
  );
}

/** In the user's own time zone. */
function dayOf(date: Date): string {
  return [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
}

function fileFor(day: string): string {
  return statePath('spend', `${day}.jsonl`);
}

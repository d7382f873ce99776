import fs from 'node:fs';
import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { parseJson } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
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
  fs.mkdirSync(statePath('spend'), { recursive: true, mode: 0o700 });
  // The leading newline keeps this line whole after one that a full disk cut short.
  fs.appendFileSync(fileFor(dayOf(new Date())), `\n${JSON.stringify({ version: 1, ...spend })}`, {
    mode: 0o600,
  });
}

/** Oldest first; 1 is today alone. */
export function readSpend(days: number): Spend[] {
  return lastDays(days).flatMap((day) => {
    const lines = readText(fileFor(day))?.split('\n') ?? [];
    return lines
      .flatMap((line) => spendSchema.safeParse(parseJson(line)).data ?? [])
      .map((spend) => ({ ...spend, day }));
  });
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

import { UsageError } from '../errors.ts';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

const UNIT_MS = new Map([
  ['s', 1000],
  ['m', MINUTE_MS],
  ['h', HOUR_MS],
  ['d', DAY_MS],
]);

export function parseDurationMs(text: string): number {
  const [, amount = '', unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z])$/.exec(text.trim().toLowerCase()) ?? [];
  const unitMs = UNIT_MS.get(unit);
  if (!unitMs) throw new UsageError(`"${text}" is not a duration. Write it as 30m, 2h or 1d.`);
  return Number(amount) * unitMs;
}

export function formatDuration(ms: number): string {
  const [unit, unitMs] = [...UNIT_MS].findLast(([, size]) => ms >= 2 * size) ?? ['s', 1000];
  return `${Math.round(ms / unitMs)}${unit}`;
}

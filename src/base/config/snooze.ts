import * as z from 'zod/mini';
import { readRecord, writeRecord } from '../files/records.ts';
import { statePath } from './paths.ts';

const snoozeSchema = z.object({ version: z.literal(1), until: z.number() });

export function snoozeLeftMs(): number {
  const until = readRecord(statePath('snooze.json'), snoozeSchema)?.until ?? 0;
  return Math.max(0, until - Date.now());
}

/** A duration of 0 ends the snooze. */
export function snooze(durationMs: number): void {
  const record = { version: 1, until: Date.now() + durationMs };
  writeRecord(statePath('snooze.json'), record);
}

import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, updateRecord } from '../../base/files/records.ts';
import { headAndTail } from '../../base/text/plain.ts';
import type { HookEvent, Reply } from '../../hosts/kit/events.ts';
import { redact } from '../../repo/secrets/redact.ts';

const MAX_ENTRIES = 200;
const MAX_MESSAGE_LENGTH = 1500;

const firedSchema = z.object({
  time: z.number(),
  project: z.string(),
  skill: z.string(),
  effect: z.string(),
  message: z.string(),
  summary: z.string().optional(),
});
const logSchema = z.object({ version: z.literal(1), entries: z.array(firedSchema) });

export type Fired = z.infer<typeof firedSchema>;

/** What the hooks said to the agent, newest first. */
export function readFired(): Fired[] {
  return readRecord(statePath('fired.json'), logSchema)?.entries ?? [];
}

export async function logFired(event: HookEvent, { agent, skill }: Reply): Promise<void> {
  if (!agent || event.type === 'session-start') return;
  const message = headAndTail(await redact(agent.text), MAX_MESSAGE_LENGTH);
  const named = skill ?? /sidecar-auto-[a-z-]+/.exec(message)?.[0] ?? 'guard';
  const entry = { time: Date.now(), project: event.cwd, skill: named, effect: agent.effect, message };
  await updateRecord(statePath('fired.json'), logSchema, (log) => ({
    version: 1 as const,
    entries: [entry, ...(log?.entries ?? [])].slice(0, MAX_ENTRIES),
  }));
}

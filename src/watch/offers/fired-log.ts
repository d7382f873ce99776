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

export async function logFired(event: HookEvent, { agent, user, skill }: Reply): Promise<void> {
  if (!agent || event.type === 'session-start') return;
  const named = skill ?? /sidecar-auto-[a-z-]+/.exec(agent.text)?.[0] ?? 'guard';
  await append(event, { skill: named, effect: agent.effect, message: agent.text, summary: user });
}

/** For an offer that the user answered in the host's dialog. */
export function logOffer(
  event: HookEvent,
  skill: string,
  effect: 'reviewed' | 'declined',
  message: string,
): Promise<void> {
  return append(event, { skill, effect, message });
}

async function append({ cwd }: HookEvent, fired: Omit<Fired, 'time' | 'project'>): Promise<void> {
  const shorten = async (text: string) => headAndTail(await redact(text), MAX_MESSAGE_LENGTH);
  const [message, summary] = [await shorten(fired.message), fired.summary && (await shorten(fired.summary))];
  const entry = { ...fired, time: Date.now(), project: cwd, message, summary };
  await updateRecord(statePath('fired.json'), logSchema, (log) => ({
    version: 1 as const,
    entries: [entry, ...(log?.entries ?? [])].slice(0, MAX_ENTRIES),
  }));
}

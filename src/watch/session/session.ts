import path from 'node:path';
import * as z from 'zod/mini';
import { statePath } from '../../base/config/paths.ts';
import { isFolder, listFolder } from '../../base/files/folders.ts';
import { withLock } from '../../base/files/lock.ts';
import { readToReplace, writeRecord } from '../../base/files/records.ts';
import { removeFile } from '../../base/files/remove.ts';
import type { Conversation } from '../../hosts/kit/events.ts';
import type { Prompt, ToolUse } from '../../hosts/kit/tool-use.ts';
import { type Activity, activitySchema } from '../activity/activity.ts';
import { SAFE_ID } from './marks.ts';
import { readSpool, spoolFiles } from './spool.ts';

const MAIN_AGENT = 'main';
export const MAX_ACTIVITIES = 400;
const MAX_ANNOUNCED = 200;

const baseSchema = z.object({ root: z.string(), commit: z.string() });

const sessionSchema = z.object({
  version: z.literal(1),
  /** Checked one by one only after a fault: that takes longer than all the triggers together. */
  activities: z.custom<Activity[]>(Array.isArray),
  /** No longer read. An earlier release that shares the state folder needs it. */
  loops: z.array(z.string()),
  /** The time of the latest evidence of a loop that has been reported. */
  loopReportedUpTo: z.optional(z.number()),
  /** Ids of the changes and plans already offered for review, so that none is offered twice. */
  announced: z.array(z.string()),
  /** Edits before this time have been offered or handed to a review. That does not make them reviewed. */
  settledAt: z.number(),
  stoppedAt: z.number(),
  /** The commit from which the unreviewed work starts. */
  base: z.optional(baseSchema),
  /** For each automatic review that has not ended: the process that waits for it, and where its work began. */
  unfinished: z.optional(
    z.array(
      z.object({
        pid: z.number(),
        startedAt: z.string(),
        settledAt: z.number(),
        base: z.optional(baseSchema),
      }),
    ),
  ),
  planHeld: z.boolean(),
});

/** What is known of one agent in one conversation. */
export type Session = z.infer<typeof sessionSchema>;

export function hasSession({ sessionId, agentId = MAIN_AGENT }: Conversation): boolean {
  return SAFE_ID.test(sessionId) && SAFE_ID.test(agentId);
}

/** Under a lock: adds the tool calls that the shell has spooled, lets `use` change the session, and saves it. */
export function withSession<T>(
  conversation: Conversation,
  use: (session: Session) => T | Promise<T>,
): Promise<T> {
  const folder = sessionDir(conversation);
  const file = path.join(folder, 'session.json');
  return withLock(file, async () => {
    const session = readToReplace(file, sessionSchema) ?? {
      version: 1,
      activities: [],
      loops: [],
      announced: [],
      settledAt: 0,
      stoppedAt: 0,
      planHeld: false,
    };
    try {
      const spooled = await readSpool(folder);
      await record(
        session,
        spooled.flatMap((entry) => entry.uses),
      );
      const result = await use(session);
      writeRecord(file, session);
      for (const entry of spooled) removeFile(entry.file);
      return result;
    } catch (error) {
      // If a damaged activity is the cause, this sets the record aside, and the next hook starts afresh.
      readToReplace(file, z.object({ activities: z.array(activitySchema) }));
      throw error;
    }
  });
}

/** Adds what is worth keeping of these, each in its place in time. */
export async function record(session: Session, uses: (ToolUse | Prompt)[]): Promise<void> {
  // A hook that was killed right after saving has left its calls in the spool, and a transcript is read again and again.
  const isNew = (use: ToolUse | Prompt) =>
    !session.activities.some(({ id, time }) => time === use.time && id === use.id);
  const added = await digestAll(uses.filter(isNew));
  session.activities = [...session.activities, ...added]
    .sort((a, b) => a.time - b.time)
    .slice(-MAX_ACTIVITIES);
}

/** Records that `id` was announced. Returns false if it already had been. */
export function announce(session: Session, id: string): boolean {
  if (session.announced.includes(id)) return false;
  session.announced = [...session.announced, id].slice(-MAX_ANNOUNCED);
  return true;
}

/** The activities of each subagent of a conversation. */
export async function subagentActivities(sessionId: string): Promise<Activity[]> {
  const agentIds = listFolder(statePath('sessions', sessionId)).filter(
    (name) => name !== MAIN_AGENT && SAFE_ID.test(name) && isFolder(statePath('sessions', sessionId, name)),
  );
  const lists = agentIds.map((agentId) =>
    withSession({ sessionId, agentId }, ({ activities }) => activities),
  );
  return (await Promise.all(lists)).flat();
}

/** Removes the `active` mark, so that hooks/stop.sh starts no Node until another tool call is recorded. */
export function markSessionIdle({ sessionId }: Conversation): void {
  if (SAFE_ID.test(sessionId)) removeFile(statePath('sessions', sessionId, 'active'));
}

export function discardSpool(sessionId: string): void {
  if (!SAFE_ID.test(sessionId)) return;
  for (const agentId of listFolder(statePath('sessions', sessionId))) {
    for (const file of spoolFiles(statePath('sessions', sessionId, agentId))) removeFile(file);
  }
}

export function sessionDir(conversation: Conversation): string {
  if (!hasSession(conversation)) throw new Error('The session id cannot be a folder name.');
  return statePath('sessions', conversation.sessionId, conversation.agentId ?? MAIN_AGENT);
}

async function digestAll(uses: (ToolUse | Prompt)[]): Promise<Activity[]> {
  if (uses.length === 0) return [];
  const { digest } = await import('../digest/digest.ts');
  // Most calls yield no activity, so they are filtered out before the costlier redaction.
  const relevant = uses.filter((use) => digest(use).length > 0);
  if (relevant.length === 0) return [];
  const { redactDeep } = await import('../../repo/secrets/redact.ts');
  return (await redactDeep(relevant)).flatMap(digest);
}

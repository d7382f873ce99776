import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { readSpan } from '../../base/files/lines.ts';
import type { CallSite, Conversation, FoundConversation } from '../kit/events.ts';
import { codexDir } from './paths.ts';
import { readTranscript } from './transcript.ts';

/** The ids are at the start of the first line, which can be tens of kilobytes long. */
const HEAD_BYTES = 4096;
const ROLLOUT_NAME = /^rollout-\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d-(.+)\.jsonl$/;

const headSchema = z.object({ payload: z.object({ session_id: z.string() }) });

/** Codex sends the thread id with each call, also from a subagent. */
export function identifyCaller(meta: Record<string, unknown>): CallSite {
  return { sessionId: z.string().safeParse(meta.threadId).data };
}

export async function findConversation({
  sessionId: threadId,
}: CallSite): Promise<FoundConversation | undefined> {
  const folder = path.join(codexDir(), 'sessions');
  if (!threadId || !fs.existsSync(folder)) return undefined;
  const names = await fs.promises.readdir(folder, { recursive: true });
  const name = names.find((candidate) => ROLLOUT_NAME.exec(path.basename(candidate))?.[1] === threadId);
  if (name === undefined) return undefined;
  const file = path.join(folder, name);
  return { ...conversationOf(file, threadId), entries: readTranscript(file) };
}

/** A subagent is a thread of its own within the session. */
function conversationOf(file: string, threadId: string): Conversation {
  const fd = fs.openSync(file, 'r');
  try {
    const head = readSpan(fd, { start: 0, end: HEAD_BYTES }).toString();
    const sessionId = headSchema.safeParse(parse(head)).data?.payload.session_id ?? threadId;
    return sessionId === threadId ? { sessionId } : { sessionId, agentId: threadId };
  } finally {
    fs.closeSync(fd);
  }
}

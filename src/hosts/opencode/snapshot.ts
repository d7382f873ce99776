import fs from 'node:fs';
import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { contentId } from '../../base/text/hash.ts';
import type { Conversation, FoundConversation } from '../kit/events.ts';
import { entriesOf, messagesSchema, type Message } from './transcript.ts';

// OpenCode keeps its conversations in a database of its own. Just before a task may start, our plugin asks OpenCode
// for the calling one and leaves a redacted copy here.

const snapshotSchema = z.object({
  version: z.literal(1),
  sessionId: z.string(),
  agentId: z.string().optional(),
  messages: messagesSchema,
});

export function readSnapshot(id: string): FoundConversation | undefined {
  const snapshot = readRecord(fileOf(id), snapshotSchema);
  if (!snapshot) return undefined;
  const { sessionId, agentId, messages } = snapshot;
  return { sessionId, agentId, entries: messages.flatMap(entriesOf).reverse() };
}

export async function takeSnapshot(
  conversation: Conversation,
  fetch: () => Promise<Message[]>,
): Promise<void> {
  const file = fileOf(conversation.agentId ?? conversation.sessionId);
  // Delete the old snapshot first, so that it is not mistaken for the current one if the next steps fail.
  fs.rmSync(file, { force: true });
  const [messages, { redactDeep }] = await Promise.all([fetch(), import('../../repo/secrets/redact.ts')]);
  const snapshot = { version: 1, ...conversation, messages: await redactDeep(messages) };
  writeRecord(file, snapshot);
}

/** The id may come from a model, so it is hashed before it is used in a path. */
function fileOf(id: string): string {
  return statePath('sessions', `opencode-${contentId([id])}`, 'conversation.json');
}

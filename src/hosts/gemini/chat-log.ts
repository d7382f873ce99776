import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';

// A chat file is a log: a header, then messages, and changes to earlier ones.

const callSchema = z.object({
  id: z.string().default(''),
  name: z.string(),
  args: z.record(z.string(), z.unknown()).catch({}),
});

const partSchema = z
  .object({
    text: z.string().optional(),
    thought: z.unknown().optional(),
    functionCall: callSchema.optional(),
    functionResponse: z
      .object({
        id: z.string().default(''),
        response: z.object({ output: z.string().optional(), error: z.string().optional() }),
      })
      .optional(),
  })
  .catch({});

const contentSchema = z.union([z.string().transform((text): Part[] => [{ text }]), z.array(partSchema)]);

const messageSchema = z.object({
  id: z.string(),
  type: z.string(),
  timestamp: z.string().catch(''),
  content: contentSchema.catch([]),
  toolCalls: z
    .array(callSchema.extend({ result: z.array(partSchema).optional().catch(undefined) }))
    .catch([]),
});

const updateSchema = z.object({ id: z.string().optional(), content: contentSchema.optional() });

const patchSchema = updateSchema.extend({
  updates: z.array(updateSchema).default([]),
  removeIds: z.array(z.string()).default([]),
  orderIds: z.array(z.string()).default([]),
});

const lineSchema = z.union([
  z.object({ $rewindTo: z.string() }),
  z.object({ $patch: patchSchema }),
  z.object({ $set: z.object({ messages: z.array(messageSchema) }) }),
  messageSchema,
]);

export type Part = z.infer<typeof partSchema>;
export type ChatMessage = z.infer<typeof messageSchema>;
type Messages = Map<string, ChatMessage>;

/** The messages that the agent still has, oldest first. Unknown and half-written lines are skipped. */
export function replayChat(log: string): ChatMessage[] {
  const messages: Messages = new Map();
  for (const source of log.split('\n')) {
    const line = lineSchema.safeParse(parseJson(source)).data;
    if (!line) continue;
    if ('$rewindTo' in line) rewind(messages, line.$rewindTo);
    else if ('$patch' in line) patch(messages, line.$patch);
    else if ('$set' in line) replaceAll(messages, line.$set.messages);
    else messages.set(line.id, line);
  }
  return [...messages.values()];
}

/** An unknown id removes every message, as it does in Gemini CLI. */
function rewind(messages: Messages, firstToGo: string): void {
  const ids = [...messages.keys()];
  for (const id of ids.slice(Math.max(0, ids.indexOf(firstToGo)))) messages.delete(id);
}

function patch(messages: Messages, change: z.infer<typeof patchSchema>): void {
  for (const { id = '', content } of [change, ...change.updates]) {
    const message = messages.get(id);
    if (message && content) message.content = content;
  }
  for (const id of change.removeIds) messages.delete(id);
  for (const id of change.orderIds) {
    const message = messages.get(id);
    if (message && messages.delete(id)) messages.set(id, message);
  }
}

function replaceAll(messages: Messages, replacements: ChatMessage[]): void {
  messages.clear();
  for (const message of replacements) messages.set(message.id, message);
}

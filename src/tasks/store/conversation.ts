import * as z from 'zod';
import { appendJsonLines, readJsonLines } from '../../base/files/json-lines.ts';
import type { Message } from '../../models/core/engine.ts';
import { messageText } from '../../models/core/messages.ts';
import { taskFile } from './store.ts';

// A task's exchange with its models: one line per message, appended as it happens, so a crash loses little.

const lineSchema = z.object({
  version: z.literal(1),
  model: z.string(),
  // The AI SDK checks a message's parts when it is sent.
  message: z.custom<Message>((value) => typeof value === 'object' && value !== null && 'content' in value),
});

export type ConversationLine = z.infer<typeof lineSchema>;

export function appendConversation(taskId: string, model: string, messages: Message[]): void {
  const lines = messages.map((message) => ({ version: 1, model, message }));
  appendJsonLines(taskFile(taskId, 'conversation.jsonl'), lines);
}

export function readConversation(taskId: string): ConversationLine[] {
  return readJsonLines(taskFile(taskId, 'conversation.jsonl'), lineSchema);
}

export function renderConversation(lines: ConversationLine[]): string {
  return lines
    .map(({ model, message }) => `## ${heading(model, message)}\n\n${messageText(message)}\n\n`)
    .join('');
}

function heading(model: string, { role }: Message): string {
  if (role === 'assistant') return model;
  return role === 'tool' ? `Tool result for ${model}` : `To ${model}`;
}

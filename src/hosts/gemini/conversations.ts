import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import { MINUTE_MS } from '../../base/text/duration.ts';
import type { CallSite, FoundConversation } from '../kit/events.ts';
import { ifReadable } from '../kit/readable.ts';
import { type ChatMessage, replayChat } from './chat-log.ts';
import { geminiDir } from './paths.ts';
import { entriesOf } from './transcript.ts';

interface Chat {
  sessionId: string;
  messages: ChatMessage[];
}

/** Results are recorded when the last call of their batch has ended, which may be a test run. */
const WAIT_MS = MINUTE_MS;
const POLL_MS = 200;
/** A call may have waited this long for the user's approval. */
const RECENT_MS = 24 * 60 * MINUTE_MS;
const STARTS_TASK = /sidecar_(start|review|continue)$/;

const headerSchema = z.object({ sessionId: z.string() });

/** Gemini CLI tells a server nothing about the caller. */
export function identifyCaller(): CallSite {
  return {};
}

/** Without a session id, the caller is the conversation that was given this worker's task id. */
export async function findConversation({ sessionId }: CallSite): Promise<FoundConversation | undefined> {
  const chat = sessionId ? findBySession(sessionId) : await findByTask(process.env.SIDECAR_TASK_ID);
  return chat && { sessionId: chat.sessionId, entries: entriesOf(chat.messages) };
}

/** A file's name holds the time when it began, and the start of its session id. */
function findBySession(sessionId: string): Chat | undefined {
  return chatFiles()
    .filter((file) => file.endsWith(`-${sessionId.slice(0, 8)}.jsonl`))
    .sort((a, b) => changedAt(b) - changedAt(a))
    .flatMap(readChat)
    .find((chat) => chat.sessionId === sessionId);
}

async function findByTask(taskId: string | undefined): Promise<Chat | undefined> {
  if (!taskId) return undefined;
  const deadline = Date.now() + WAIT_MS;
  // One of these files already has the call, because Gemini CLI records a call before it makes it.
  let files = chatFiles()
    .filter((file) => Date.now() - changedAt(file) < RECENT_MS)
    .sort((a, b) => changedAt(b) - changedAt(a));
  while (files.length > 0 && Date.now() < deadline) {
    const waiting: string[] = [];
    for (const file of files) {
      const [chat] = readChat(file);
      if (chat && hasStarted(chat, taskId)) return chat;
      if (chat && isStarting(chat)) waiting.push(file);
    }
    files = waiting;
    await sleep(POLL_MS);
  }
  return undefined;
}

/** Looks for a call whose result has the task id. A call with the id in its arguments is a follow-up, not the start. */
function hasStarted({ messages }: Chat, taskId: string): boolean {
  return messages
    .flatMap(({ toolCalls }) => toolCalls)
    .filter(({ name, args }) => STARTS_TASK.test(name) && !JSON.stringify(args).includes(taskId))
    .some(({ result }) => result?.some((part) => part.functionResponse?.response.output?.includes(taskId)));
}

function isStarting({ messages }: Chat): boolean {
  const calls = messages.findLast(({ type }) => type === 'gemini')?.toolCalls ?? [];
  return calls.some(({ name, result }) => STARTS_TASK.test(name) && !result);
}

/** The chat files of all projects, because a chat is stored where it started and a task may run elsewhere. */
function chatFiles(): string[] {
  const listFolder = (folder: string) => ifReadable(() => fs.readdirSync(folder)) ?? [];
  const filesIn = (folder: string): string[] =>
    listFolder(folder).flatMap((name) =>
      name.endsWith('.jsonl') ? path.join(folder, name) : filesIn(path.join(folder, name)),
    );
  const root = path.join(geminiDir(), 'tmp');
  return listFolder(root).flatMap((project) => filesIn(path.join(root, project, 'chats')));
}

/** A subagent's file is in a folder named after the main session, which is the one that its hooks report. */
function readChat(file: string): Chat[] {
  const log = ifReadable(() => fs.readFileSync(file, 'utf8')) ?? '';
  const header = headerSchema.safeParse(parseJson(log.slice(0, log.indexOf('\n')))).data;
  if (!header) return [];
  const folder = path.basename(path.dirname(file));
  return [{ sessionId: folder === 'chats' ? header.sessionId : folder, messages: replayChat(log) }];
}

function changedAt(file: string): number {
  return ifReadable(() => fs.statSync(file).mtimeMs) ?? 0;
}

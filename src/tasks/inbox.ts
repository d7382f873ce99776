import * as z from 'zod';
import { UsageError } from '../base/errors.ts';
import { appendJsonLines, readJsonLines } from '../base/files/json-lines.ts';
import { bulletList, oneLine } from '../base/text/plain.ts';
import { redactDeep } from '../repo/secrets/redact.ts';
import { getTask } from './lifecycle.ts';
import { taskFile } from './store/store.ts';
import type { Task } from './store/task.ts';

// The inbox holds what the user sends to a task from the page: messages, line comments and Fold, which ends the task
// and returns its result to the agent. Any process may append; only the worker acts on it.

export const noteSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('message'), text: z.string().trim().min(1) }),
  z.object({
    type: z.literal('comment'),
    file: z.string(),
    line: z.int(),
    /** The comment is on code that the change removes; `line` is where that code was. */
    removed: z.boolean().optional(),
    text: z.string().trim().min(1),
  }),
  z.object({ type: z.literal('fold') }),
]);

const lineSchema = z.object({ note: noteSchema });

export type Note = z.infer<typeof noteSchema>;
export type LineComment = Extract<Note, { type: 'comment' }>;

export async function sendToTask(taskId: string, note: Note): Promise<void> {
  const task = getTask(taskId);
  const { status, job } = task;
  if (status !== 'running' || !job.interactive)
    throw new UsageError(`Task ${taskId} is not a running interactive task. Start one with --ui.`);
  if (isFolding(task, readInbox(taskId))) throw new UsageError(`Task ${taskId} has been folded.`);
  if (note.type === 'message' && job.type !== 'ask')
    throw new UsageError('A review takes line comments, not messages.');
  appendJsonLines(taskFile(taskId, 'inbox.jsonl'), [{ version: 1, note: await redactDeep(note) }]);
}

export function readInbox(taskId: string): Note[] {
  return readJsonLines(taskFile(taskId, 'inbox.jsonl'), lineSchema).map(({ note }) => note);
}

/** Whether the user has pressed Fold. A task that was interrupted while folding, then resumed, is open again. */
export function isFolding({ waitingForUser, notesHandled = 0 }: Task, inbox: Note[]): boolean {
  return inbox.at(-1)?.type === 'fold' && !(waitingForUser && notesHandled === inbox.length);
}

/** The user's line comments as text for the agent; empty if there are none. */
export function commentsOn(taskId: string): string {
  const lines = readInbox(taskId)
    .filter((note) => note.type === 'comment')
    .map(
      ({ file, line, removed, text }) =>
        `${oneLine(file)}:${line}${removed ? ' (removed code)' : ''} ${text.replaceAll('\n', '\n  ')}`,
    );
  return lines.length > 0 ? `The user's line comments:\n${bulletList(lines, Infinity)}` : '';
}

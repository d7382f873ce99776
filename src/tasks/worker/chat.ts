import { setTimeout as sleep } from 'node:timers/promises';
import { paragraphs } from '../../base/text/template.ts';
import { commentsOn, type Note, readInbox } from '../inbox.ts';
import type { Run, RunResult } from '../store/run.ts';
import FOLD from './prompts/fold.md';

const POLL_MS = 100;

/**
 * Keeps a task open until the user presses Fold, passing each of their messages to `reply`. The agent then gets a
 * summary of the chat (or the first result, if there was no chat) and the user's line comments.
 */
export async function chatUntilFolded(
  first: RunResult,
  run: Run,
  reply?: (text: string) => Promise<RunResult>,
): Promise<RunResult> {
  let latest = first;
  if (first.error && reply) run.warn(first.error);
  for await (const note of notes(run)) {
    const text = reply && textFor(note, run.taskId);
    if (text) {
      const next = await reply(text);
      // A failed reply must not lose the answer before it.
      latest = { ...next, summary: next.summary || latest.summary };
      if (next.error && note.type === 'message') run.warn(next.error);
    }
    if (note.type === 'fold') break;
  }
  run.setChatState({ waitingForUser: false });
  return { ...latest, summary: paragraphs(latest.summary, commentsOn(run.taskId)) };
}

/** The text to send to the model for a note, if any. */
function textFor(note: Note, taskId: string): string | undefined {
  if (note.type === 'message') return note.text;
  const needsSummary = note.type === 'fold' && readInbox(taskId).some(({ type }) => type === 'message');
  return needsSummary ? FOLD.trim() : undefined;
}

/**
 * Yields inbox notes as they arrive, until the task is aborted or times out. A resumed task skips those that it has
 * handled.
 */
async function* notes({
  taskId,
  channel: { signal },
  notesHandled = 0,
  setChatState,
}: Run): AsyncGenerator<Note> {
  let handled = notesHandled;
  let isWaiting = false;
  while (!signal.aborted) {
    const note = readInbox(taskId)[handled];
    if (note) handled++;
    if (note ?? !isWaiting) setChatState({ waitingForUser: (isWaiting = !note), notesHandled: handled });
    if (note) yield note;
    else await sleep(POLL_MS);
  }
}

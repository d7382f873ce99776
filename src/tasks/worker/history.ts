import { bulletList, count, oneLine } from '../../base/text/plain.ts';
import { fill, paragraphs, quoted } from '../../base/text/template.ts';
import type { Message } from '../../models/core/engine.ts';
import type { Model } from '../../models/core/model.ts';
import { readResult } from '../results.ts';
import { readConversation, renderConversation } from '../store/conversation.ts';
import type { Run } from '../store/run.ts';
import { readTask } from '../store/store.ts';
import { filesChangedSince } from './changed-files.ts';
import CHANGED from './prompts/changed.md';

const MAX_LISTED_FILES = 30;
const MAX_WARNED_FILES = 3;

/**
 * An earlier task's conversation, for `model` to continue. Its own messages are replayed unchanged. Another model's
 * messages carry signatures and tool ids that it would reject, so those are passed as text.
 */
export function historyFor(taskId: string, model: Model): Message[] {
  const task = readTask(taskId);
  const lines = readConversation(taskId);
  if (task.job.type === 'ask' && lines.every((line) => line.model === model.name))
    return lines.map(({ message }) => message);
  // A review has several conversations, or none if its answers were cached, so its report is included too.
  const report = task.job.type === 'review' && quoted('report', readResult(task, 'summary'));
  return [
    { role: 'user', content: paragraphs(quoted('earlier-consultation', renderConversation(lines)), report) },
  ];
}

/** Warns the user about files that changed since an earlier task began, and returns a notice of them for the model. */
export async function noteChangedFiles(taskId: string, { project, warn }: Run): Promise<string> {
  const messages = readConversation(taskId).map(({ message }) => message);
  const files = (await filesChangedSince(readTask(taskId).createdAt, project, messages)).map((file) =>
    oneLine(file),
  );
  if (files.length === 0) return '';
  const more = files.length > MAX_WARNED_FILES ? ', …' : '';
  warn(
    `${count(files.length, 'file')} changed since task ${taskId} began: ${files.slice(0, MAX_WARNED_FILES).join(', ')}${more}`,
  );
  return fill(CHANGED, { files: bulletList(files, MAX_LISTED_FILES) });
}

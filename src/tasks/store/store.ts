import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { statePath } from '../../base/config/paths.ts';
import { UsageError } from '../../base/errors.ts';
import { listFolder } from '../../base/files/folders.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { unmarkRunning } from './running-marker.ts';
import { type Task, taskSchema } from './task.ts';

const TASK_ID = /^[a-z0-9]{13}$/;

export type TaskFile =
  | 'task.json'
  | 'conversation.jsonl'
  | 'summary.md'
  | 'report.json'
  | 'diff.json'
  | 'draft.md'
  | 'inbox.jsonl';

/** Ids sort by time, so that the newest tasks are found without reading the rest. */
export function newTaskId(): string {
  return Date.now().toString(36).padStart(9, '0') + randomBytes(2).toString('hex');
}

export function isTaskId(name: string): boolean {
  return TASK_ID.test(name);
}

export function taskIdsNewestFirst(): string[] {
  return listFolder(statePath('tasks')).filter(isTaskId).sort().reverse();
}

export function taskDir(taskId: string): string {
  if (!isTaskId(taskId)) throw unknownTask(taskId);
  return statePath('tasks', taskId);
}

export function taskFile(taskId: string, name: TaskFile): string {
  return `${taskDir(taskId)}/${name}`;
}

export function findTask(taskId: string): Task | undefined {
  return readRecord(taskFile(taskId, 'task.json'), taskSchema);
}

export function readTask(taskId: string): Task {
  const task = findTask(taskId);
  if (task) return task;
  if (!fs.existsSync(taskDir(taskId))) throw unknownTask(taskId);
  throw new Error(
    `The record of task ${taskId} is damaged or from a newer sidecar. Its files are in ${taskDir(taskId)}.`,
  );
}

export function writeTask(task: Task): Task {
  if (task.status !== 'running') unmarkRunning(task.taskId);
  writeRecord(taskFile(task.taskId, 'task.json'), task);
  return task;
}

function unknownTask(taskId: string): UsageError {
  return new UsageError(`There is no task "${taskId}". \`sidecar list\` (sidecar_list) shows the ids.`);
}

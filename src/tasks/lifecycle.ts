import fs from 'node:fs';
import path from 'node:path';
import { DRAFT_SUFFIX } from '../base/files/records.ts';
import { removeWorktree } from './build/store.ts';
import { isAlive, signalGroup } from './store/process.ts';
import { findTask, readTask, taskDir, taskIdsNewestFirst, writeTask } from './store/store.ts';
import { type Interruption, interrupted, type Status, type Task } from './store/task.ts';

/** How long a worker has to wind up, after its deadline or an abort, before it is killed. */
export const GRACE_MS = 2000;

/** A killed worker writes nothing, so file events alone would never show it. */
const LIVENESS_CHECK_MS = 250;

export interface WaitOptions {
  timeoutMs?: number;
  signal?: AbortSignal;
  onProgress?: (task: Task) => void;
  /** Ends the wait early. */
  stopIf?: () => boolean;
}

export interface TaskFilter {
  status?: Status;
  project?: string;
  limit: number;
}

/** Reads a task. If its worker has died or is past its deadline, the task is first marked as ended. */
export function getTask(taskId: string): Task {
  return endIfDeadOrOverdue(readTask(taskId));
}

export function listTasks({ status, project, limit }: TaskFilter): Task[] {
  const tasks: Task[] = [];
  for (const taskId of taskIdsNewestFirst()) {
    if (tasks.length >= limit) break;
    const stored = findTask(taskId);
    if (!stored || (project && !isWithin(stored.project, project))) continue;
    const task = endIfDeadOrOverdue(stored);
    if (!status || task.status === status) tasks.push(task);
  }
  return tasks;
}

/** Resolves the moment the task ends, or with the running task when the wait is over. */
export async function waitForTask(
  taskId: string,
  { timeoutMs = Infinity, signal, onProgress, stopIf }: WaitOptions = {},
): Promise<Task> {
  const until = Date.now() + timeoutMs;
  let wake = (): void => undefined;
  const watcher = watch(taskDir(taskId), () => wake());
  try {
    for (;;) {
      const task = getTask(taskId);
      if (task.status !== 'running' || Date.now() >= until || signal?.aborted || stopIf?.()) return task;
      onProgress?.(task);
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, Math.min(LIVENESS_CHECK_MS, until - Date.now()));
        wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
  } finally {
    watcher?.close();
  }
}

/** Aborting a task that has ended changes nothing. */
export async function abortTask(taskId: string): Promise<Task> {
  const running = getTask(taskId);
  if (running.status !== 'running') return running;
  signalGroup(running.worker, 'SIGTERM');
  const task = await waitForTask(taskId, { timeoutMs: GRACE_MS });
  // A worker that was still starting up dies of the signal before it can record why.
  if (task.status === 'crashed') return writeTask(interrupted(task, 'aborted'));
  return task.status === 'running' ? end(task, 'aborted') : task;
}

function endIfDeadOrOverdue(task: Task): Task {
  if (task.status !== 'running') return task;
  if (!isAlive(task.worker)) return end(task, 'crashed');
  return Date.now() > task.deadline + 2 * GRACE_MS ? end(task, 'timeout') : task;
}

function end(task: Task, status: Interruption): Task {
  signalGroup(task.worker, 'SIGKILL');
  // The worker may have finished since the record was read.
  const latest = readTask(task.taskId);
  if (latest.status !== 'running') return latest;
  removeWorktree(task.taskId);
  return writeTask(interrupted(latest, status));
}

/** Undefined if the system cannot watch the folder. The wait then relies on polling alone. */
function watch(folder: string, onChange: () => void): fs.FSWatcher | undefined {
  try {
    // A file counts once it has its own name. Waking for each write of its draft would slow the worker down.
    return fs
      .watch(folder, (_, name) => {
        if (!name?.endsWith(DRAFT_SUFFIX)) onChange();
      })
      .on('error', onChange);
  } catch {
    return undefined;
  }
}

function isWithin(folder: string, parent: string): boolean {
  return `${folder}${path.sep}`.startsWith(path.join(parent, path.sep));
}

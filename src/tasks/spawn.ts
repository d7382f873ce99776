import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { loadSettings } from '../base/config/load.ts';
import { UsageError } from '../base/errors.ts';
import { isFolder } from '../base/files/folders.ts';
import { withLock } from '../base/files/lock.ts';
import { PACKAGE_ROOT } from '../base/package.ts';
import { MINUTE_MS } from '../base/text/duration.ts';
import { NO_USAGE } from '../models/core/usage.ts';
import { redactDeep } from '../repo/secrets/redact.ts';
import { getTask } from './lifecycle.ts';
import { joinQueue, refuseIfQueueIsFull } from './queue.ts';
import { admitAutomaticRun } from './spend/budget.ts';
import type { Caller, Job } from './store/job.ts';
import { identify } from './store/process.ts';
import { markRunning } from './store/running-marker.ts';
import { newTaskId, taskFile, writeTask } from './store/store.ts';
import type { Task } from './store/task.ts';

export const DEFAULT_TIMEOUT_MINUTES = 15;
const INTERACTIVE_TIMEOUT_MINUTES = 120;
export const MAX_TIMEOUT_MINUTES = 24 * 60;

export interface Origin {
  project: string;
  caller: Caller;
  /** What started the task: `cli`, `agent`, `git-hook`, or a skill. */
  trigger: string;
  automatic?: boolean;
  timeoutMinutes?: number;
}

export async function spawnTask(job: Job, origin: Origin): Promise<Task> {
  const { caller, trigger, automatic = false, timeoutMinutes } = origin;
  const project = path.resolve(origin.project);
  const start = {
    version: 1,
    taskId: newTaskId(),
    job: await redactDeep(job),
    project,
    caller,
    trigger,
    automatic,
  } as const;
  return startWorker({ ...start, createdAt: Date.now(), usage: NO_USAGE }, job, timeoutMinutes);
}

/** Runs an interrupted task again under its own id. What was said, or already reviewed, is not asked for twice. */
export async function resumeTask(taskId: string, timeoutMinutes?: number): Promise<Task> {
  // Refuses an unknown id before the lock would create its folder.
  getTask(taskId);
  return withLock(taskFile(taskId, 'task.json'), () => {
    const task = getTask(taskId);
    if (task.status === 'running')
      throw new UsageError(`Task ${taskId} is still running. Wait for it or abort it first.`);
    if (task.status === 'complete')
      throw new UsageError(
        `Task ${taskId} is complete. Ask a follow-up with \`sidecar continue\` (sidecar_continue).`,
      );
    for (const name of ['summary.md', 'report.json'] as const)
      fs.rmSync(taskFile(taskId, name), { force: true });
    return startWorker(
      { ...task, endedAt: undefined, error: undefined, isUsageError: undefined },
      task.job,
      timeoutMinutes,
    );
  });
}

type NewTask = Omit<Task, 'status' | 'worker' | 'deadline' | 'lastActivityAt' | 'progress' | 'warnings'>;

/**
 * Starts a detached worker, which outlives this process. The record holds the job redacted; the worker gets it whole
 * on stdin, and begins when that closes. If we die before then, it finds no job and exits.
 */
async function startWorker(
  start: NewTask,
  job: Job,
  timeoutMinutes = job.interactive ? INTERACTIVE_TIMEOUT_MINUTES : DEFAULT_TIMEOUT_MINUTES,
): Promise<Task> {
  const { taskId, project, automatic } = start;
  if (!isFolder(project))
    throw new UsageError(`The project folder ${project} does not exist. Give the path of a folder.`);
  const { config, warnings } = loadSettings(project);
  refuseIfQueueIsFull();
  if (automatic) await admitAutomaticRun(config.budget);

  const worker = spawn(process.execPath, [path.join(PACKAGE_ROOT, 'bin/worker.js'), taskId, job.type], {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    // The marker reaches the hooks of any agent that the worker starts, so a sidecar never triggers a sidecar.
    env: { ...process.env, SIDECAR_TASK_ID: taskId },
  });
  await once(worker, 'spawn');
  worker.unref();
  // A worker that dies this early shows as crashed.
  worker.stdin.on('error', () => undefined);

  try {
    const now = Date.now();
    const task = writeTask({
      ...start,
      status: 'running',
      worker: identify(Number(worker.pid)),
      deadline: now + timeoutMinutes * MINUTE_MS,
      lastActivityAt: now,
      progress: 'starting',
      warnings,
    });
    // Interactive tasks skip the queue: one that waits for the user could block others for hours.
    if (!job.interactive) joinQueue(taskId);
    markRunning(task);
    worker.stdin.write(JSON.stringify(job));
    return task;
  } finally {
    await new Promise((resolve) => worker.stdin.end(resolve));
  }
}

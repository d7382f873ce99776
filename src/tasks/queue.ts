import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { statePath } from '../base/config/paths.ts';
import { UsageError } from '../base/errors.ts';
import { listFolder } from '../base/files/folders.ts';
import { writePrivate } from '../base/files/records.ts';
import { isAlive } from './store/process.ts';
import { findTask } from './store/store.ts';

// The queue is a folder with one empty file (a ticket) per unfinished task, named by the time it joined. Any process
// that finds the ticket of an ended task removes it, so a killed worker cannot block the rest.

/** The queue is capped because each waiting task is an idle Node process. */
const MAX_TASKS = 64;
const POLL_MS = 100;

export function refuseIfQueueIsFull(): void {
  if (tickets().length < MAX_TASKS || tickets().filter(isLive).length < MAX_TASKS) return;
  throw new UsageError(
    `${MAX_TASKS} tasks are running or waiting, which is the limit. Wait for some, or abort them.`,
  );
}

export function joinQueue(taskId: string): void {
  for (const earlier of tickets().filter((ticket) => ticket.endsWith(taskId)))
    fs.rmSync(statePath('queue', earlier), { force: true });
  writePrivate(statePath('queue', `${Date.now()}-${taskId}`), '');
}

/** Resolves once fewer than `limit` tasks are ahead, or the signal has fired. */
export async function waitForTurn(
  taskId: string,
  limit: number,
  signal: AbortSignal,
  onWait: () => void,
): Promise<void> {
  if (!isBehind(taskId, limit)) return;
  onWait();
  while (!signal.aborted && isBehind(taskId, limit)) await sleep(POLL_MS);
}

function isBehind(taskId: string, limit: number): boolean {
  const all = tickets();
  let ahead = 0;
  // Check the nearest tickets first: they are the most likely to be live, so the count reaches the limit sooner.
  const earlier = all
    .slice(
      0,
      Math.max(
        0,
        all.findIndex((ticket) => ticket.endsWith(taskId)),
      ),
    )
    .reverse();
  return earlier.some((ticket) => isLive(ticket) && ++ahead >= limit);
}

function tickets(): string[] {
  return listFolder(statePath('queue'))
    .filter((name) => /^\d+-[a-z0-9]{13}$/.test(name))
    .sort();
}

function isLive(ticket: string): boolean {
  const task = findTask(ticket.slice(ticket.indexOf('-') + 1));
  if (task?.status === 'running' && isAlive(task.worker)) return true;
  fs.rmSync(statePath('queue', ticket), { force: true });
  return false;
}

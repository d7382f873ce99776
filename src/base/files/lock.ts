import fs from 'node:fs';
import path from 'node:path';
import { hasCode } from '../errors.ts';

// A lock is a folder whose holder keeps its time fresh. That is the protocol of proper-lockfile, with which Claude Code
// locks its own files. The library itself is not used: loading it took a tenth of a hook's time.

const STALE_MS = 5000;
const GIVE_UP_MS = 12_000;
const MIN_PAUSE_MS = 5;
const MAX_PAUSE_MS = 60;
const ENDING_SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM'] as const;

const held = new Set<string>();
let isWatchingForExit = false;

/** Runs `work` while holding `<file>.lock`. The lock of a killed process is taken over after a few seconds. */
export async function withLock<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  const lock = path.resolve(`${file}.lock`);
  fs.mkdirSync(path.dirname(lock), { recursive: true, mode: 0o700 });
  releaseAtExit();
  await acquire(lock);
  const refresher = setInterval(() => fs.utimes(lock, new Date(), new Date(), () => undefined), STALE_MS / 2);
  try {
    return await work();
  } finally {
    clearInterval(refresher);
    remove(lock);
  }
}

async function acquire(lock: string): Promise<void> {
  let pauseMs = MIN_PAUSE_MS;
  for (let waitedMs = 0; !tryToCreate(lock); waitedMs += pauseMs) {
    if (waitedMs > GIVE_UP_MS)
      throw Object.assign(new Error(`Another process holds ${lock}. Try again.`), { code: 'ELOCKED' });
    pauseMs = Math.min(pauseMs * (1 + Math.random()), MAX_PAUSE_MS);
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
    if (isStale(lock)) removeStale(lock);
  }
}

/** Under a lock of its own, or a second waiter could remove the fresh lock that the first has just made. */
function removeStale(lock: string): void {
  const guard = `${lock}.takeover`;
  if (isStale(guard)) remove(guard);
  if (!tryToCreate(guard)) return;
  try {
    if (isStale(lock)) remove(lock);
  } finally {
    remove(guard);
  }
}

function tryToCreate(lock: string): boolean {
  try {
    fs.mkdirSync(lock);
  } catch (error) {
    // Windows refuses a name whose removal is still under way.
    if (hasCode(error, 'EEXIST') || (process.platform === 'win32' && hasCode(error, 'EPERM'))) return false;
    throw error;
  }
  held.add(lock);
  return true;
}

/** A time in the future counts too: the clock may have been set back. */
function isStale(lock: string): boolean {
  const stats = fs.statSync(lock, { throwIfNoEntry: false });
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) > STALE_MS;
}

function remove(lock: string): void {
  held.delete(lock);
  try {
    fs.rmdirSync(lock);
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) throw error;
  }
}

/** Spares the next process the wait for a stale lock. The listeners stay: removing one can lose a pending signal. */
function releaseAtExit(): void {
  if (isWatchingForExit) return;
  isWatchingForExit = true;
  process.once('exit', () => held.forEach(remove));
  for (const signal of ENDING_SIGNALS) {
    process.prependOnceListener(signal, () => {
      // Another listener decides for itself whether the process ends.
      if (process.listenerCount(signal) > 0) return;
      held.forEach(remove);
      process.kill(process.pid, signal);
    });
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { startTime } from '../../src/tasks/store/process.ts';

/** Resolves when the process has ended; the test's own time limit fails it otherwise. */
export async function ended(pid) {
  while (startTime(pid) !== undefined) await sleep(20);
}

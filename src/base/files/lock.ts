import fs from 'node:fs';
import path from 'node:path';

const STALE_MS = 5000;
const RETRIES = { retries: 200, minTimeout: 5, maxTimeout: 60, factor: 1.5, randomize: true };

/** Runs `work` while holding `<file>.lock`. The lock of a killed process is taken over after a few seconds. */
export async function withLock<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  const { default: lockfile } = await import('proper-lockfile');
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  // proper-lockfile retries every error; a folder that cannot be written should fail now.
  fs.accessSync(path.dirname(file), fs.constants.W_OK);
  const release = await lockfile.lock(file, { realpath: false, stale: STALE_MS, retries: RETRIES });
  try {
    return await work();
  } finally {
    await release();
  }
}

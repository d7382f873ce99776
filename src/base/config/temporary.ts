import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { statePath } from './paths.ts';

/** Runs `work` with a private folder, which is gone afterwards. */
export async function withTemporaryDir<T>(work: (dir: string) => Promise<T>): Promise<T> {
  const dir = makeTemporaryDir();
  try {
    return await work(dir);
  } finally {
    fs.rmSync(dir, { recursive: true, force: true });
  }
}

/** The secret scan needs one, so the state folder stands in for a system folder that cannot be written. */
function makeTemporaryDir(): string {
  try {
    return fs.mkdtempSync(path.resolve(os.tmpdir(), 'sidecar-git-'));
  } catch {
    fs.mkdirSync(statePath(), { recursive: true, mode: 0o700 });
    return fs.mkdtempSync(statePath('tmp-'));
  }
}

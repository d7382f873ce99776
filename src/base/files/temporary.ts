import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Runs `work` with a private folder, which is gone afterwards. */
export async function withTemporaryDir<T>(work: (dir: string) => Promise<T>): Promise<T> {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'sidecar-git-'));
  try {
    return await work(dir);
  } finally {
    fs.rmSync(dir, { recursive: true, force: true });
  }
}

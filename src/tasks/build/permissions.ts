import fs from 'node:fs';
import path from 'node:path';
import { statEntry } from '../../repo/git/version.ts';

const OWNER_RUNS = 0o100;

/** Runs `change`, and gives these files their permissions back. Git writes each anew, so a private one would be open to all. */
export async function keepingPermissions(
  root: string,
  names: string[],
  change: () => Promise<unknown>,
): Promise<void> {
  const files = names.map((name) => path.join(root, name)).map((file) => ({ file, before: modeOf(file) }));
  await change();
  for (const { file, before } of files) {
    const after = modeOf(file);
    if (before === undefined || after === undefined) continue;
    // Whoever may read a file that has become a program may also run it.
    const runBits = after & OWNER_RUNS ? (before & 0o444) >> 2 : 0;
    fs.chmodSync(file, (before ^ after) & OWNER_RUNS ? (before & ~0o111) | runBits : before);
  }
}

function modeOf(file: string): number | undefined {
  const stats = statEntry(file);
  return stats?.isFile() ? stats.mode & 0o777 : undefined;
}

import fs from 'node:fs';
import path from 'node:path';
import { HOUR_MS } from '../text/duration.ts';
import { listFolder } from './folders.ts';

export interface Retention {
  maxAgeMs: number;
  maxBytes: number;
}

const STAMP = '.pruned';

/** Removes the entries of a state folder that are too old, then the oldest until the rest fits. At most once an hour. */
export function prune(
  folder: string,
  { maxAgeMs, maxBytes }: Retention,
  isInUse: (name: string) => boolean = () => false,
): void {
  const now = Date.now();
  const names = listFolder(folder).filter((name) => name !== STAMP);
  const stamp = path.join(folder, STAMP);
  if (names.length === 0 || now - measure(stamp).changedAt < HOUR_MS) return;
  fs.writeFileSync(stamp, '', { mode: 0o600 });

  const entries = names.map((name) => ({ name, ...measure(path.join(folder, name)) }));
  let keptBytes = 0;
  for (const { name, bytes, changedAt } of entries.sort((a, b) => b.changedAt - a.changedAt)) {
    keptBytes += bytes;
    const isOverLimit = now - changedAt > maxAgeMs || keptBytes > maxBytes;
    if (isOverLimit && !isInUse(name)) fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  }
}

function measure(file: string): { bytes: number; changedAt: number } {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return { bytes: 0, changedAt: 0 };
  const inside = stats.isDirectory() ? listFolder(file).map((name) => measure(path.join(file, name))) : [];
  return inside.reduce(
    (sum, { bytes, changedAt }) => ({
      bytes: sum.bytes + bytes,
      changedAt: Math.max(sum.changedAt, changedAt),
    }),
    {
      bytes: stats.size,
      changedAt: stats.mtimeMs,
    },
  );
}

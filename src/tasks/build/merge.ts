import fs from 'node:fs';
import path from 'node:path';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { gitIn, type Repository } from '../../repo/git/repository.ts';
import { gitBytes, GitError } from '../../repo/git/run.ts';
import { keepsPlaces } from './placement.ts';
import { changedPaths, type Entry, isSameEntry, type Snapshot } from './snapshot.ts';

interface Sides<T> {
  base: T;
  ours: T;
  theirs: T;
}

export interface Merged {
  /** A file that conflicts is as it was in `ours`. */
  files: Snapshot;
  conflicts: string[];
}

const LINK_MODE = '120000';

/** Brings the changes from `base` to `theirs` into `ours`. With `--ours`, our lines win where the two overlap. */
export async function merge(
  repo: Repository,
  { base, ours, theirs }: Sides<Snapshot>,
  flags: '--ours'[] = [],
): Promise<Merged> {
  const files = new Map(ours);
  const conflicts: string[] = [];
  for (const name of changedPaths(base, theirs)) {
    const sides = { base: base.get(name), ours: ours.get(name), theirs: theirs.get(name) };
    const entry = await mergeEntry(repo, sides, flags);
    if (entry === 'conflict') conflicts.push(name);
    else if (entry) files.set(name, entry);
    else files.delete(name);
  }
  return { files, conflicts };
}

async function mergeEntry(
  repo: Repository,
  { base, ours, theirs }: Sides<Entry | undefined>,
  flags: string[],
): Promise<Entry | undefined | 'conflict'> {
  if (isSameEntry(ours, base) || isSameEntry(ours, theirs)) return theirs;
  if (!base || !ours || !theirs || [base, ours, theirs].some(({ mode }) => mode === LINK_MODE))
    return 'conflict';
  const blob = await mergeBlobs(repo, { base: base.blob, ours: ours.blob, theirs: theirs.blob }, flags);
  return blob ? { mode: ours.mode === base.mode ? theirs.mode : ours.mode, blob } : 'conflict';
}

/** Undefined if the changes overlap, one would land in another block, or both sides changed a binary file. */
async function mergeBlobs(
  repo: Repository,
  { base, ours, theirs }: Sides<string>,
  flags: string[],
): Promise<string | undefined> {
  if (ours === base || ours === theirs) return theirs;
  if (theirs === base) return ours;
  return withTemporaryDir(async (dir) => {
    const copy = async (name: string, blob: string) => {
      fs.writeFileSync(path.join(dir, name), await gitBytes(repo.root, ['cat-file', 'blob', blob], repo));
      return path.join(dir, name);
    };
    const files = {
      base: await copy('base', base),
      ours: await copy('ours', ours),
      theirs: await copy('theirs', theirs),
      merged: path.join(dir, 'merged'),
    };
    fs.copyFileSync(files.ours, files.merged);
    try {
      await gitIn(repo, ['merge-file', ...flags, files.merged, files.base, files.theirs]);
    } catch (error) {
      if (error instanceof GitError) return undefined;
      throw error;
    }
    if (!(await keepsPlaces(repo, files))) return undefined;
    return (await gitIn(repo, ['hash-object', '-w', '--no-filters', files.merged])).trim();
  });
}

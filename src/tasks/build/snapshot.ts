import path from 'node:path';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { gitIn, type Repository } from '../../repo/git/repository.ts';
import { splitOutput } from '../../repo/git/run.ts';
import { statEntry } from '../../repo/git/version.ts';

export interface Entry {
  mode: string;
  blob: string;
}

/** Files at one moment, by path. */
export type Snapshot = Map<string, Entry>;

export function isSameEntry(a: Entry | undefined, b: Entry | undefined): boolean {
  return a?.mode === b?.mode && a?.blob === b?.blob;
}

export function pathsOf(...snapshots: Snapshot[]): string[] {
  return [...new Set(snapshots.flatMap((snapshot) => [...snapshot.keys()]))].sort();
}

export function changedPaths(from: Snapshot, to: Snapshot): string[] {
  return pathsOf(from, to).filter((name) => !isSameEntry(from.get(name), to.get(name)));
}

export function only(snapshot: Snapshot, names: string[]): Snapshot {
  const wanted = new Set(names);
  return new Map([...snapshot].filter(([name]) => wanted.has(name)));
}

export async function readIndex(repo: Repository): Promise<Snapshot> {
  const lines = splitOutput(await gitIn(repo, ['ls-files', '--stage', '-z']), '\0');
  return new Map(
    lines.map((line) => {
      const [mode = '', blob = ''] = line.split(' ', 2);
      return [line.slice(line.indexOf('\t') + 1), { mode, blob }];
    }),
  );
}

/** These files as they are on disk. Their contents are added to the objects of `repo`. */
export function readDisk(repo: Repository, names: string[]): Promise<Snapshot> {
  const isFolder = (name: string): boolean =>
    name === '.' ||
    (statEntry(path.join(repo.root, name))?.isDirectory() === true && isFolder(path.posix.dirname(name)));
  const input = names
    .filter((name) => isFolder(path.posix.dirname(name)))
    .filter((name) => statEntry(path.join(repo.root, name))?.isDirectory() === false)
    .map((name) => `${name}\0`)
    .join('');
  return withIndex(repo, new Map(), async (scratch) => {
    await gitIn(scratch, ['update-index', '--add', '-z', '--stdin'], { input });
    return readIndex(scratch);
  });
}

export function writeTree(repo: Repository, snapshot: Snapshot): Promise<string> {
  return withIndex(repo, snapshot, async (scratch) => (await gitIn(scratch, ['write-tree'])).trim());
}

/** Runs `use` on the same repository with a temporary index that holds `snapshot`. */
export function withIndex<T>(
  repo: Repository,
  snapshot: Snapshot,
  use: (scratch: Repository) => Promise<T>,
): Promise<T> {
  return withTemporaryDir(async (dir) => {
    const scratch = { ...repo, env: { ...repo.env, GIT_INDEX_FILE: path.join(dir, 'index') } };
    const input = [...snapshot].map(([name, { mode, blob }]) => `${mode} ${blob}\t${name}\0`).join('');
    if (input) await gitIn(scratch, ['update-index', '-z', '--index-info'], { input });
    return use(scratch);
  });
}

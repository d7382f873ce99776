import { randomUUID } from 'node:crypto';
import { gitIn, type Repository } from './repository.ts';
import { splitOutput } from './run.ts';

export interface IndexEntry {
  name: string;
  /** A mode of zeros stands for no entry. */
  mode: string;
  blob: string;
}

/** Pathspecs, with the folder that they are relative to. */
export interface Paths {
  cwd: string;
  pathspecs: string[];
}

export async function listEntries(
  repo: Repository,
  { cwd, pathspecs }: Paths,
  flags: string[] = [],
): Promise<IndexEntry[]> {
  const args = ['ls-files', '-z', '--cached', '--stage', '--full-name', ...flags, '--', ...pathspecs];
  return splitOutput(await gitIn(repo, args, { cwd }), '\0').map((record) => {
    const [mode = '', blob = ''] = record.split(' ');
    return { name: record.slice(record.indexOf('\t') + 1), mode, blob };
  });
}

/** Both sides of each entry in which the index differs from `tree`. */
export async function listDifferences(
  repo: Repository,
  tree: string,
  { cwd, pathspecs }: Paths,
): Promise<{ inTree: IndexEntry; inIndex: IndexEntry }[]> {
  const args = ['diff-index', '--cached', '-z', '--no-renames', tree, '--', ...pathspecs];
  const output = await gitIn(repo, args, { cwd });
  return [...output.matchAll(/:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]+)\0/g)].map(
    ([, treeMode = '', indexMode = '', treeBlob = '', indexBlob = '', name = '']) => ({
      inTree: { name, mode: treeMode, blob: treeBlob },
      inIndex: { name, mode: indexMode, blob: indexBlob },
    }),
  );
}

export async function writeEntries(scratch: Repository, entries: IndexEntry[]): Promise<void> {
  if (entries.length === 0) return;
  const input = entries.map(({ name, mode, blob }) => `${mode} ${blob}\t${name}\0`).join('');
  await gitIn(scratch, ['update-index', '-z', '--index-info'], { input });
}

export function removalOf(entry: IndexEntry): IndexEntry {
  return { ...entry, mode: '0' };
}

/** The same scratch copy with a second, empty index. */
export function withSpareIndex(scratch: Repository): Repository {
  const index = `${scratch.env.GIT_INDEX_FILE}-${randomUUID()}`;
  return { ...scratch, env: { ...scratch.env, GIT_INDEX_FILE: index } };
}

import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from './change.ts';
import { filteredFile, mayBeText } from './filtered-files.ts';
import { filtersOf } from './filters.ts';
import type { Paths } from './index-entries.ts';
import { MAX_FILE_BYTES } from './limits.ts';
import { gitIn, type Repository } from './repository.ts';
import { configuredFilters, splitOutput } from './run.ts';
import { salvage } from './salvage.ts';
import { onlyTouched } from './touched.ts';
import { statEntry } from './version.ts';

/** Which files to take from the work tree, in the terms of `git add`. */
export interface Selection extends Paths {
  reach: 'tracked' | 'untracked' | 'ignored';
}

/** A file that differs from the index. A nested repository is listed as one name that ends in a slash. */
export interface DirtyFile {
  name: string;
  isTracked: boolean;
}

const REACH_FLAGS = { tracked: [], untracked: ['--others', '--exclude-standard'], ignored: ['--others'] };

const NOT_STAGED = {
  reason: 'git could not read it',
  remedy: 'Run `git add` on it to see why, and commit with a command of its own.',
};

/** The same repository with a copy of its index and an object folder of its own, both in `dir`: safe to write to. */
export async function scratchCopy(repo: Repository, dir: string): Promise<Repository> {
  const objects = path.join(dir, 'objects');
  fs.mkdirSync(path.join(objects, 'info'), { recursive: true });
  fs.writeFileSync(path.join(objects, 'info/alternates'), `${repo.objectsDir}\n`);

  const index = path.join(dir, 'index');
  const stats = fs.statSync(repo.env.GIT_INDEX_FILE, { throwIfNoEntry: false });
  if (stats) {
    fs.copyFileSync(repo.env.GIT_INDEX_FILE, index);
    // Git rereads files that are as new as the index. A later time would hide edits made in that same second.
    fs.utimesSync(index, stats.atime, Math.floor(stats.mtimeMs / 1000));
  }
  const env = { ...repo.env, GIT_INDEX_FILE: index, GIT_OBJECT_DIRECTORY: objects };
  return { ...repo, env, filters: await configuredFilters(repo.root, repo.env) };
}

export async function listDirtyFiles(
  repo: Repository,
  { cwd, pathspecs, reach }: Selection,
  extraFlags: string[] = [],
): Promise<DirtyFile[]> {
  const flags = ['-z', '-t', '--full-name', '--modified', ...REACH_FLAGS[reach], ...extraFlags];
  const output = await gitIn(repo, ['ls-files', ...flags, '--', ...pathspecs], { cwd });
  return [...new Set(splitOutput(output, '\0'))].map((line) => ({
    name: line.slice(2),
    isTracked: !line.startsWith('?'),
  }));
}

/**
 * Stages files in a scratch copy, and returns those that it left out: too large, filtered, unreadable or nested repositories.
 * `git add` would copy files of any size, and run git inside submodules under their config.
 */
export async function stageFiles(scratch: Repository, files: DirtyFile[]): Promise<FileChange[]> {
  const leftOut: FileChange[] = [];
  const regular = files
    .map(({ name }) => name)
    .filter((name) => statEntry(path.join(scratch.root, name))?.isFile());
  const filters = await filtersOf(scratch, regular);
  const touched = await onlyTouched(scratch, [...filters.keys()]);
  const plain: Omit<FileChange, 'kind'>[] = [];
  for (const { name, isTracked } of files) {
    if (touched.has(name)) continue;
    const file: Omit<FileChange, 'kind'> = {
      path: name,
      status: isTracked ? 'modified' : 'added',
      hunks: [],
    };
    const filter = filters.get(name);
    if (name.endsWith('/')) leftOut.push({ ...file, path: name.slice(0, -1), kind: 'submodule' });
    else if (filter) leftOut.push(filteredFile(file, filter, mayBeText(scratch.root, name)));
    else if (isTooLarge(scratch, name)) leftOut.push({ ...file, kind: 'too-large' });
    else plain.push(file);
  }
  const refused = await salvage(
    plain,
    async (some): Promise<FileChange[]> => {
      const input = some.map((file) => `${file.path}\0`).join('');
      await gitIn(scratch, ['update-index', '--add', '--remove', '--replace', '-z', '--stdin'], { input });
      return [];
    },
    (file): FileChange[] => [{ ...file, kind: 'unreadable', unread: NOT_STAGED }],
  );
  return [...leftOut, ...refused];
}

/** Adds the files that were not staged to a diff, replacing any entries of the same name. */
export function withLeftOut(files: FileChange[], leftOut: FileChange[]): FileChange[] {
  const names = new Set(leftOut.map((file) => file.path));
  return [...files.filter((file) => !names.has(file.path)), ...leftOut];
}

function isTooLarge({ root }: Repository, name: string): boolean {
  return (statEntry(path.join(root, name))?.size ?? 0) > MAX_FILE_BYTES;
}

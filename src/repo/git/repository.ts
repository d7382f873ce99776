import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readText } from '../../base/files/text.ts';
import { git, GitError, type GitOptions, splitOutput } from './run.ts';

export interface Repository {
  root: string;
  gitDir: string;
  objectsDir: string;
  /** Undefined before the first commit. */
  head: string | undefined;
  /** The other parents of a merge in progress. */
  mergeHeads: string[];
  emptyTree: string;
  /** Makes git use this repository and this index, from whichever folder it runs in. */
  env: Record<string, string> & { GIT_INDEX_FILE: string };
  filters?: string[];
}

const NO_WORK_TREE = /not a git repository|must be run in a work tree/i;

/** Undefined outside a work tree. `env` may hold `GIT_DIR`, `GIT_WORK_TREE` and `GIT_INDEX_FILE`. */
export async function openRepository(
  dir: string,
  env: Record<string, string> = {},
): Promise<Repository | undefined> {
  if (!fs.existsSync(dir)) return undefined;
  const places = ['--show-toplevel', '--absolute-git-dir', '--git-path', 'objects'];
  let output;
  try {
    output = await git(dir, ['rev-parse', ...places, '--show-object-format', '--revs-only', 'HEAD'], { env });
  } catch (error) {
    if (error instanceof GitError && NO_WORK_TREE.test(error.message)) return undefined;
    throw error;
  }

  const [root = '', gitDir = '', objectsDir = '', hash = '', head] = splitOutput(output);
  return {
    root,
    gitDir,
    objectsDir: path.resolve(fs.realpathSync(dir), objectsDir),
    head,
    mergeHeads: splitOutput(readText(path.join(gitDir, 'MERGE_HEAD')) ?? ''),
    emptyTree: createHash(hash).update('tree 0\0').digest('hex'),
    env: { GIT_DIR: gitDir, GIT_WORK_TREE: root, GIT_INDEX_FILE: env.GIT_INDEX_FILE ?? indexOf(gitDir) },
  };
}

/** Also opens a bare repository, from which one can push. Its own folder then stands in for the work tree. */
export async function openForPush(
  dir: string,
  env: Record<string, string> = {},
): Promise<Repository | undefined> {
  const repo = await openRepository(dir, env);
  if (repo || !fs.existsSync(dir)) return repo;
  const [gitDir] = splitOutput(await git(dir, ['rev-parse', '--absolute-git-dir'], { env, okCodes: [128] }));
  return gitDir ? openRepository(gitDir, { GIT_DIR: gitDir, GIT_WORK_TREE: gitDir }) : undefined;
}

export function gitIn(
  repo: Repository,
  args: string[],
  { cwd = repo.root, env, ...options }: GitOptions & { cwd?: string } = {},
): Promise<string> {
  return git(cwd, args, { ...options, env: { ...repo.env, ...env }, filters: repo.filters });
}

/** Undefined when `ref` names no commit. */
export async function resolveCommit(repo: Repository, ref: string): Promise<string | undefined> {
  if (ref.startsWith('-')) return undefined;
  const args = ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`];
  return splitOutput(await gitIn(repo, args, { okCodes: [1, 128] }))[0];
}

/** The parents that the next commit would have. */
export function nextParents({ head, mergeHeads }: Repository): string[] {
  return head ? [head, ...mergeHeads] : [];
}

/** During `git commit -a`, git tells its hooks of a temporary index that holds what is really being committed. */
function indexOf(gitDir: string): string {
  const inherited = path.resolve(process.env.GIT_INDEX_FILE ?? '.');
  const isOurs =
    fs.existsSync(inherited) && fs.realpathSync(path.dirname(inherited)) === path.resolve(gitDir);
  return isOurs && fs.statSync(inherited).isFile() ? inherited : path.join(gitDir, 'index');
}

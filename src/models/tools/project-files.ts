import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import * as z from 'zod';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { UsageError } from '../../base/errors.ts';
import { findRoot, git, splitOutput } from '../../repo/git/run.ts';
import { isSecretFile } from '../../repo/secrets/files.ts';
import type { ToolContext } from './define.ts';
import { nameInside, resolveInside } from './paths.ts';
import { listStored } from './stored-files.ts';
import { withTimeLimit } from './time-limit.ts';

export const SELECTION_INPUT = {
  path: z.string().optional().describe('A folder or file, relative to the project. Default: all of it.'),
  glob: z.string().optional().describe('Only files that match, such as *.ts or src/**/*.{js,jsx}.'),
};

/** The files under a path, sorted and relative to the root, without those that are ignored or secret. */
export async function selectFiles(
  { root, version, signal }: ToolContext,
  selection: { path?: string; glob?: string },
): Promise<string[]> {
  if (version) {
    const start = nameInside(root, selection.path);
    const files = [...new Set((await listStored(root, version, start)).map(({ name }) => name))].sort();
    if (files.length === 0 && start !== '.') throw new UsageError(`${start} is not in the reviewed version.`);
    return selection.glob && files[0] !== start ? matching(files, selection.glob, start) : files;
  }
  const start = resolveInside(root, selection.path);
  const stats = fs.statSync(path.join(root, start), { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`${selection.path ?? start} does not exist.`);
  if (!stats.isDirectory()) return [start];

  const files = (await filesUnder(root, start, signal)).filter((file) => !isSecretFile(file)).sort();
  return selection.glob ? matching(files, selection.glob, start) : files;
}

/** Models write a glob relative to the root or to the folder that they name; both are understood. */
function matching(files: string[], glob: string, folder: string): string[] {
  return withTimeLimit(() => {
    const isMatch = picomatch(glob, { dot: true, basename: !glob.includes('/') });
    const isNegated = glob.startsWith('!');
    return files.filter((file) => {
      const names = [file, folder === '.' ? file : file.slice(folder.length + 1)];
      return isNegated ? names.every((name) => isMatch(name)) : names.some((name) => isMatch(name));
    });
  });
}

export async function filesUnder(
  root: string,
  folder: string,
  signal: ToolContext['signal'],
): Promise<string[]> {
  const files: string[][] = [];
  for (const name of new Set(await listWithGit(root, folder, signal))) {
    const file = path.posix.join(folder, name);
    const stats = fs.lstatSync(path.join(root, file), { throwIfNoEntry: false });
    if (stats?.isFile() || stats?.isSymbolicLink()) files.push([file]);
    // Git lists a submodule or a nested repository as one entry.
    else if (name !== './' && fs.existsSync(path.join(root, file, '.git'))) {
      files.push(await filesUnder(root, resolveInside(root, file), signal));
    }
  }
  return files.flat();
}

/** Git is the authority on .gitignore. A plain folder borrows an empty repository, kept elsewhere. */
async function listWithGit(root: string, folder: string, signal: ToolContext['signal']): Promise<string[]> {
  const cwd = path.join(root, folder);
  const list = async (env?: Record<string, string>) =>
    splitOutput(
      await git(cwd, ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { env, signal }),
      '\0',
    );

  if (await findRoot(cwd)) return list();
  return withTemporaryDir(async (dir) => {
    await git(dir, ['init', '--bare', '--template='], { signal });
    return list({ GIT_DIR: dir, GIT_WORK_TREE: root });
  });
}

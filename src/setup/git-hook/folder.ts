import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { linkTarget } from '../../base/files/edit.ts';
import { findRoot, git, splitOutput } from '../../repo/git/run.ts';

export interface HookFolders {
  root: string;
  /** The default hooks folder, `.git/hooks`. It is never committed, and linked worktrees share it. */
  own: string;
  /** The folder that git takes hooks from, after `core.hooksPath` and symlinks are resolved. */
  active: string;
}

export async function findHookFolders(dir: string): Promise<HookFolders> {
  const root = await findRoot(dir);
  if (root === undefined) throw new UsageError(`${dir} is not in a git work tree. Run this in a repository.`);

  const [commonDir = ''] = splitOutput(await git(root, ['rev-parse', '--git-common-dir']));
  const own = path.join(linkTarget(path.resolve(root, commonDir)), 'hooks');
  const values = await git(root, ['config', '-z', '--type=path', '--get-all', 'core.hooksPath']);
  // Skip the last value: our own `git()` helper adds it to disable hooks.
  const configured = splitOutput(values, '\0').at(-2);
  return { root, own, active: linkTarget(path.resolve(root, configured ?? own)) };
}

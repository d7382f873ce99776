import fs from 'node:fs';
import path from 'node:path';
import { filesUnder } from '../../models/tools/project-files.ts';
import { filtersUnder } from '../../repo/git/filters.ts';
import { gitIn, type Repository } from '../../repo/git/repository.ts';
import { statEntry } from '../../repo/git/version.ts';
import { borrowRepository } from './repository.ts';
import { readIndex, type Snapshot } from './snapshot.ts';

const AUTHOR = {
  GIT_AUTHOR_NAME: 'Sidecar',
  GIT_AUTHOR_EMAIL: 'sidecar@localhost',
  GIT_COMMITTER_NAME: 'Sidecar',
  GIT_COMMITTER_EMAIL: 'sidecar@localhost',
};

export interface Worktree {
  /** Its git directory is outside the copied files, so that the model's git commands cannot disturb it. */
  repo: Repository;
  /** The commit of the user's files as they were at the start. */
  base: string;
  baseFiles: Snapshot;
  userRoot: string;
}

/**
 * Copies the user's files, except ignored and filtered ones, into `dir`. `git worktree add` would leave traces in their repository.
 */
export async function createWorktree(user: Repository, dir: string, signal: AbortSignal): Promise<Worktree> {
  fs.mkdirSync(path.join(dir, 'tree'), { recursive: true, mode: 0o700 });
  const root = fs.realpathSync.native(path.join(dir, 'tree'));
  const names = await copyFiles(user.root, root, signal);

  const repo = await borrowRepository(user, path.join(dir, 'git'), root);
  const input = names.map((name) => `${name}\0`).join('');
  await gitIn(repo, ['update-index', '--add', '-z', '--stdin'], { input, signal });
  const tree = (await gitIn(repo, ['write-tree'])).trim();
  const parent = user.head ? ['-p', user.head] : [];
  const commit = ['commit-tree', '--no-gpg-sign', '-m', 'Uncommitted work', ...parent, tree];
  const base = (await gitIn(repo, commit, { env: AUTHOR })).trim();

  const visible = await borrowRepository(repo, path.join(root, '.git'), root);
  await gitIn(visible, ['update-ref', '--no-deref', 'HEAD', base]);
  fs.copyFileSync(repo.env.GIT_INDEX_FILE, visible.env.GIT_INDEX_FILE);
  return { repo, base, baseFiles: await readIndex(repo), userRoot: user.root };
}

async function copyFiles(from: string, to: string, signal: AbortSignal): Promise<string[]> {
  // A link sorts before the files that git still lists under its name, and nothing may be copied through it.
  const names = (await filesUnder(from, '.', signal)).sort();
  const filters = await filtersUnder(from, names);
  const links = new Set<string>();
  const isBehindLink = (name: string): boolean =>
    name !== '.' && (links.has(name) || isBehindLink(path.posix.dirname(name)));
  const copied: string[] = [];
  for (const name of names) {
    signal.throwIfAborted();
    const [source, target] = [path.join(from, name), path.join(to, name)];
    const stats = statEntry(source);
    if (!stats || isBehindLink(name) || (stats.isFile() && filters.has(name))) continue;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    if (stats.isSymbolicLink()) {
      const link = fs.readlinkSync(source);
      // An absolute link into the user's tree would let a command write there.
      fs.symlinkSync(
        link === from || link.startsWith(from + path.sep) ? to + link.slice(from.length) : link,
        target,
      );
      links.add(name);
    } else await fs.promises.copyFile(source, target, fs.constants.COPYFILE_FICLONE);
    copied.push(name);
  }
  return copied;
}

import { gitIn, type Repository } from './repository.ts';
import { splitOutput } from './run.ts';

/** Where a repository's refs point, as commit ids. */
export interface Tips {
  /** HEAD and the local branches. */
  local: string[];
  /** Remote-tracking branches, by their full name. */
  remote: Map<string, string>;
}

const PUSHED = 'update by push';

export async function readTips(repo: Repository): Promise<Tips> {
  const args = ['for-each-ref', '--format=%(refname) %(objectname) %(symref)', 'refs/heads', 'refs/remotes'];
  const tips: Tips = { local: repo.head ? [repo.head] : [], remote: new Map() };
  for (const line of splitOutput(await gitIn(repo, args))) {
    const [name = '', id = '', target] = line.split(' ');
    if (name.startsWith('refs/heads/')) tips.local.push(id);
    else if (!target) tips.remote.set(name, id);
  }
  return tips;
}

/**
 * The commits that were made in this repository since its refs pointed at `earlier`, newest first. Fetched commits do
 * not count. Commits that were made and then pushed do.
 */
export async function commitsMadeSince(repo: Repository, earlier: string[], now: Tips): Promise<string[]> {
  const known = new Set(earlier);
  const moved = [...now.remote].filter(([, id]) => !known.has(id));
  const candidates = await listIds(repo, now.local, earlier);
  if (candidates.length === 0 || moved.length === 0) return candidates;

  const made = new Set(candidates);
  const fetched = [];
  for (const [name, id] of moved) fetched.push(made.has(id) ? await lastFetched(repo, name, id) : [id]);
  return listIds(repo, now.local, [...earlier, ...fetched.flat()]);
}

/** The commits that `tips` reach and `excluded` do not. An id that no longer exists is passed over. */
export async function listIds(repo: Repository, tips: string[], excluded: string[]): Promise<string[]> {
  const input = [...tips, ...excluded.map((id) => `^${id}`)].map((line) => `${line}\n`).join('');
  return splitOutput(await gitIn(repo, ['rev-list', '--ignore-missing', '--stdin'], { input }));
}

/** Where a remote-tracking branch was before any pushes moved it. Without a reflog, where it is. */
async function lastFetched(repo: Repository, name: string, current: string): Promise<string[]> {
  const entries = splitOutput(await gitIn(repo, ['log', '--walk-reflogs', '--format=%H %gs', name, '--']));
  if (entries.length === 0) return [current];
  return entries.find((entry) => !entry.endsWith(PUSHED))?.split(' ', 1) ?? [];
}

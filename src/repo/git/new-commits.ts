import { gitIn, type Repository } from './repository.ts';
import { splitOutput } from './run.ts';

/** Where a repository's refs point, as commit ids. */
export interface Tips {
  /** HEAD and the local branches. */
  local: string[];
  tags: string[];
  /** Remote-tracking branches, by their full name. */
  remote: Map<string, string>;
}

const PUSHED = 'update by push';

export async function readTips(repo: Repository): Promise<Tips> {
  const format = '--format=%(refname) %(objectname) %(*objectname) %(symref)';
  const output = await gitIn(repo, ['for-each-ref', format, 'refs/heads', 'refs/tags', 'refs/remotes']);
  const tips: Tips = { local: repo.head ? [repo.head] : [], tags: [], remote: new Map() };
  for (const line of splitOutput(output)) {
    const [name = '', id = '', tagged, target] = line.split(' ');
    if (name.startsWith('refs/heads/')) tips.local.push(id);
    else if (name.startsWith('refs/tags/')) tips.tags.push(tagged || id);
    else if (!target) tips.remote.set(name, id);
  }
  return tips;
}

/**
 * The commits that were made in this repository since its refs pointed at `earlier`, newest first. Fetched commits do
 * not count. Commits that were made and then pushed do, even if no local branch has them any more.
 */
export async function commitsMadeSince(repo: Repository, earlier: string[], now: Tips): Promise<string[]> {
  const known = new Set(earlier);
  const moved = [...now.remote].filter(([, id]) => !known.has(id));
  const newTags = now.tags.filter((id) => !known.has(id));
  const logs = await readReflogs(repo, [
    ...moved.map(([name]) => name),
    ...(newTags.length > 0 && repo.head ? ['HEAD'] : []),
  ]);

  // Where each remote-tracking branch was before any pushes moved it. Without a reflog, where it is.
  const fetched = moved.flatMap(([name, id]) => {
    const log = logs.get(name);
    return log ? (log.find(({ reason }) => reason !== PUSHED)?.id ?? []) : id;
  });
  const committed = new Set(
    logs.get('HEAD')?.flatMap(({ id, reason }) => (reason.startsWith('commit') ? id : [])),
  );
  const tips = [...now.local, ...moved.map(([, id]) => id), ...newTags.filter((id) => committed.has(id))];
  return listIds(repo, tips, [...earlier, ...fetched]);
}

/** The commits that `tips` reach and `excluded` do not. An id that no longer exists is passed over. */
export async function listIds(repo: Repository, tips: string[], excluded: string[]): Promise<string[]> {
  const input = [...tips, ...excluded.map((id) => `^${id}`)].map((line) => `${line}\n`).join('');
  return splitOutput(await gitIn(repo, ['rev-list', '--ignore-missing', '--stdin'], { input }));
}

/** Each ref's entries, newest first. */
async function readReflogs(
  repo: Repository,
  refs: string[],
): Promise<Map<string, { id: string; reason: string }[]>> {
  const logs = new Map<string, { id: string; reason: string }[]>();
  if (refs.length === 0) return logs;
  const args = ['log', '--walk-reflogs', '--format=%gD %H %gs', '--stdin', '--'];
  for (const line of splitOutput(await gitIn(repo, args, { input: `${refs.join('\n')}\n` }))) {
    const [, name = '', id = '', reason = ''] = /^(\S+)@\{\d+\} (\w+) (.*)/.exec(line) ?? [];
    const log = logs.get(name) ?? [];
    log.push({ id, reason });
    logs.set(name, log);
  }
  return logs;
}

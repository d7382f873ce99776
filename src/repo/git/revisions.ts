// What the refs and ranges that a user types stand for.
import { UsageError } from '../../base/errors.ts';
import { type Commit, readCommit } from './diff.ts';
import { gitIn, type Repository, resolveCommit } from './repository.ts';

export interface Base {
  id: string;
  name: string;
}

/** The ends of `a..b` or `a...b`. As in git, an end that is left out is HEAD. Undefined for a single ref. */
export function parseRange(ref: string): { from: string; to: string } | undefined {
  const [, from = '', to = ''] = /^([^{]*?|.*?\}[^{]*?)\.{2,3}(.*)$/.exec(ref) ?? [];
  return from || to ? { from: from || 'HEAD', to: to || 'HEAD' } : undefined;
}

export async function requireCommit(repo: Repository, ref: string): Promise<string> {
  const commit = ref.startsWith('^') ? undefined : await resolveCommit(repo, ref);
  if (commit) return commit;
  const cause = ref.startsWith('-') ? 'looks like an option' : `names no commit in ${repo.root}`;
  throw new UsageError(
    `"${ref}" ${cause}. Give a branch, tag, commit id or range; a remote or older one may need \`git fetch\`.`,
  );
}

/** At the edge of a shallow clone git hides a commit's parents, so that all its files would look new. */
export async function requireWholeCommit(repo: Repository, ref: string): Promise<Commit> {
  const commit = await readCommit(repo, await requireCommit(repo, ref.replace(/\^!$/, '')));
  if (commit.parents.length > 0) return commit;
  const [header = ''] = (await gitIn(repo, ['cat-file', 'commit', commit.id])).split('\n\n');
  if (!header.includes('\nparent ')) return commit;
  throw new UsageError(
    `This shallow clone lacks the parent of "${ref}", so what that commit changed is unknown. Run \`git fetch --deepen=1\`, or set \`fetch-depth: 0\` in CI.`,
  );
}

/** Where `tips` parted from `ref`. The empty tree stands for the time before the first commit. */
export async function forkPoint(repo: Repository, ref: string, tips: string[]): Promise<Base> {
  if (ref === repo.emptyTree) return { id: ref, name: 'the start' };
  const id = await mergeBase(repo, await requireCommit(repo, ref), tips);
  if (id) return { id, name: ref };
  throw new UsageError(
    `"${ref}" shares no history with what is reviewed. Choose another base or, in a shallow clone, run \`git fetch --unshallow\`.`,
  );
}

/** Like `forkPoint`, but a branch that is behind its upstream gives way to it: the commits between are others' work. */
export async function latestForkPoint(repo: Repository, ref: string, tips: string[]): Promise<Base> {
  const local = await forkPoint(repo, ref, tips);
  const args = ['rev-parse', '--symbolic-full-name', `${ref.replace(/^refs\/heads\//, '')}@{upstream}`];
  const upstream = (await gitIn(repo, args, { okCodes: [128] })).trim();
  if (!upstream.startsWith('refs/remotes/')) return local;
  const id = await mergeBase(repo, upstream, tips);
  // An upstream that already has the tip would leave nothing to review.
  if (!id || id === local.id || tips.includes(id)) return local;
  const isLater = (await mergeBase(repo, id, [local.id])) === local.id;
  return isLater ? { id, name: upstream.slice('refs/remotes/'.length) } : local;
}

async function mergeBase(repo: Repository, commit: string, tips: string[]): Promise<string> {
  if (tips.length === 0) return '';
  return (await gitIn(repo, ['merge-base', commit, ...tips], { okCodes: [1] })).trim();
}

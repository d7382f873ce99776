import type { Config } from '../../base/config/schema.ts';
import { count } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { Change } from '../../repo/git/change.ts';
import { History } from '../../repo/git/history.ts';
import { listIds, readTips } from '../../repo/git/new-commits.ts';
import { openForPush, type Repository, resolveCommit } from '../../repo/git/repository.ts';
import { gatherChange } from '../../repo/git/target.ts';
import OWN from './messages/own.md';
import { attempt, FOR_SECRETS, type Gap, type Outcome, outcomeOf } from './outcome.ts';
import { findSecretsIn, heldLine, reportHits } from './secrets.ts';

/** What git tells its pre-push hook. */
export interface Push {
  /** A remote's name or a URL. */
  remote: string;
  /** One line for each ref: `LOCAL_REF LOCAL_ID REMOTE_REF REMOTE_ID`. */
  refs: string;
}

const NO_COMMIT = /^0+$/;
const MAIN_BRANCH = /^refs\/heads\/(main|master|trunk|develop)$/;

/** The secret scan for git's own hooks: of a push if one is given, or else of the commit that is being made. */
export async function checkForGit(
  cwd: string,
  push: Push | undefined,
  config: Config,
): Promise<{ outcome: Outcome; change?: Change }> {
  const gaps: Gap[] = [];
  const operation = push ? 'push' : 'commit';
  const change = await attempt(gaps, { check: FOR_SECRETS, subject: `this ${operation}` }, () =>
    push ? pushedChange(cwd, push) : gatherChange(cwd, { kind: 'staged' }),
  );
  // The user runs git here, so an allow comment needs no confirming.
  const { hits } = await findSecretsIn(change ? [change] : [], config, gaps);
  const text = hits.length > 0 && fill(OWN, { operation, hits: await reportHits(hits) });
  const hold = text ? ({ effect: 'deny', line: heldLine(hits, operation), text } as const) : undefined;
  return { outcome: outcomeOf(hold, gaps), change };
}

async function pushedChange(cwd: string, { remote, refs }: Push): Promise<Change> {
  const repo = await openForPush(cwd);
  if (!repo) throw new Error(`${cwd} is not in a git repository.`);
  const updates = refs
    .split('\n')
    .filter(Boolean)
    .map((line) => {
      // Counted from the end, since the local ref may be an expression with spaces.
      const [localId = '', ref = '', remoteId = ''] = line.split(' ').slice(-3);
      return { localId, ref, remoteId };
    });
  const exists = (id: string) => !NO_COMMIT.test(id);
  const commits = await listIds(repo, updates.map(({ localId }) => localId).filter(exists), [
    ...updates.map(({ remoteId }) => remoteId).filter(exists),
    ...(await stillTracked(repo, remote, updates)),
  ]);
  const files = (await new History(repo).changesOf(commits)).flat();
  return { root: repo.root, label: count(commits.length, 'outgoing commit'), files };
}

/**
 * What the remote-tracking branches say that the remote has, less what git has just heard otherwise. A remote that lacks
 * its main branch, or has rewound it, was replaced or purged, so none of them counts.
 */
async function stillTracked(
  repo: Repository,
  remote: string,
  updates: { ref: string; remoteId: string }[],
): Promise<string[]> {
  const prefix = `refs/remotes/${remote}/`;
  const tracked = new Map([...(await readTips(repo)).remote].filter(([name]) => name.startsWith(prefix)));
  for (const { ref, remoteId } of updates) {
    const name = ref.replace('refs/heads/', prefix);
    const id = tracked.get(name);
    if (!id || id === remoteId) continue;
    // A commit that is not here yet is somebody's later push.
    if (!NO_COMMIT.test(remoteId) && !(await resolveCommit(repo, remoteId))) continue;
    if (MAIN_BRANCH.test(ref) && (await listIds(repo, [id], [remoteId])).length > 0) return [];
    tracked.delete(name);
  }
  return [...tracked.values()];
}

import type { Config } from '../../base/config/schema.ts';
import { count } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { Change } from '../../repo/git/change.ts';
import { History } from '../../repo/git/history.ts';
import { listIds, readTips } from '../../repo/git/new-commits.ts';
import { openForPush } from '../../repo/git/repository.ts';
import { gatherChange } from '../../repo/git/target.ts';
import OWN from './messages/own.md';
import { attempt, FOR_SECRETS, type Gap, type Outcome, outcomeOf } from './outcome.ts';
import { findSecretsIn, reportHits } from './secrets.ts';

/** What git tells its pre-push hook. */
export interface Push {
  /** A remote's name or a URL. */
  remote: string;
  /** One line for each ref: `LOCAL_REF LOCAL_ID REMOTE_REF REMOTE_ID`. */
  refs: string;
}

const NO_COMMIT = /^0+$/;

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
  return { outcome: outcomeOf(text ? { effect: 'deny', text } : undefined, gaps), change };
}

async function pushedChange(cwd: string, { remote, refs }: Push): Promise<Change> {
  const repo = await openForPush(cwd);
  if (!repo) throw new Error(`${cwd} is not in a git repository.`);
  const updates = refs.split('\n').map((line) => line.split(' '));
  const idsAt = (position: number) =>
    updates.flatMap((fields) => fields.at(position) ?? []).filter((id) => id && !NO_COMMIT.test(id));
  const tracked = [...(await readTips(repo)).remote].flatMap(([name, id]) =>
    name.startsWith(`refs/remotes/${remote}/`) ? id : [],
  );
  // Counted from the end, since the local ref may be an expression with spaces.
  const commits = await listIds(repo, idsAt(-3), [...idsAt(-1), ...tracked]);
  const files = (await new History(repo).changesOf(commits)).flat();
  return { root: repo.root, label: count(commits.length, 'outgoing commit'), files };
}

import fs from 'node:fs';
import path from 'node:path';
import type { Config } from '../../base/config/schema.ts';
import { listFolder } from '../../base/files/folders.ts';
import { writePrivate } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
import { count } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import { type EventOf, inform, type Reply } from '../../hosts/kit/events.ts';
import { History } from '../../repo/git/history.ts';
import { commitsMadeSince, listIds, readTips } from '../../repo/git/new-commits.ts';
import { openRepository } from '../../repo/git/repository.ts';
import { conversationDir } from '../session/marks.ts';
import { recordAnswer } from './holds.ts';
import COMMITTED from './messages/committed.md';
import { attempt, FOR_SECRETS, type Gap } from './outcome.ts';
import { findSecretsIn, idsOf, nameHits, reportHits } from './secrets.ts';

// The gate predicts, and a script, an alias or a hook may commit something else. This scans what was really committed.
// hooks/repositories.sh describes the `.refs` files that are read here.

/** Below the host's limit for the hook. */
const TIMEOUT_MS = 10_000;
const MAX_COMMITS = 200;

const UNPUSHED =
  'Do not push. Take the value out and rewrite that commit. If it was pushed, revoke the secret.';
const PUSHED = 'It has already been pushed, so the secret must be revoked.';

/** Scans the commits made since the last look. Resolves to what to tell of their secrets, for each repository that has some. */
export async function checkNewCommits(
  event: EventOf<'after-tool' | 'stop'>,
  config: Config,
  gaps: Gap[],
): Promise<Reply[]> {
  const dir = conversationDir(event);
  if (!dir) return [];
  const what = { check: FOR_SECRETS, subject: 'new commits', timeoutMs: TIMEOUT_MS };
  await attempt(gaps, what, async () => {
    for (const use of event.type === 'after-tool' ? event.uses : [])
      if (use.type === 'command' && use.ending !== 'interrupted') await recordAnswer(use.command);
  });
  const files = listFolder(dir).flatMap((name) => (name.endsWith('.refs') ? path.join(dir, name) : []));
  const reports = files.map((file) =>
    attempt(gaps, { ...what, scope: file }, () => checkRepository(file, config, gaps)),
  );
  const replies = (await Promise.all(reports)).filter((reply) => reply !== undefined);
  // The worktrees of one repository each see its new commits.
  return [...new Map(replies.map((reply) => [reply.agent?.text, reply])).values()];
}

async function checkRepository(file: string, config: Config, gaps: Gap[]): Promise<Reply | undefined> {
  const [root = '', ...known] = (readText(file) ?? '').trimEnd().split('\n');
  // A folder where a repository was expected may have stayed a part of the one around it.
  const repo = fs.existsSync(path.join(root, '.git')) && (await openRepository(root));
  if (!repo) return undefined;
  const tips = await readTips(repo);
  const remote = [...tips.remote.values()];
  const made = await commitsMadeSince(
    repo,
    known.map((line) => line.slice(1)),
    tips,
  );
  const seen = [...new Set([...tips.local, ...tips.tags, ...remote])].map((id) => `^${id}`);
  writePrivate(file, [root, ...seen, ''].join('\n'));
  if (made.length === 0) return undefined;

  if (made.length > MAX_COMMITS) {
    const subject = `the oldest ${count(made.length - MAX_COMMITS, 'new commit')}`;
    const reason = `one command made more than ${MAX_COMMITS}`;
    gaps.push({
      check: FOR_SECRETS,
      subject,
      reason,
      remedy: 'A `git push` will scan them.',
      scope: made[0],
    });
  }
  const files = (await new History(repo).changesOf(made.slice(0, MAX_COMMITS))).flat();
  const secrets = await findSecretsIn([{ root: repo.root, label: 'new commits', files }], config, gaps);
  const hits = [...secrets.hits, ...secrets.newlyAllowed];
  if (hits.length === 0) return undefined;

  const unpushed = new Set(await listIds(repo, made, remote));
  const isPushed = hits.some(({ commit = '' }) => !unpushed.has(commit));
  return inform(
    `Sidecar: ${nameHits(hits)} was ${isPushed ? 'pushed, so revoke it' : 'committed, and is not yet pushed'}`,
    fill(COMMITTED, { hits: await reportHits(hits), advice: isPushed ? PUSHED : UNPUSHED, ids: idsOf(hits) }),
  );
}

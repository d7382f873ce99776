import path from 'node:path';
import type { Config } from '../../base/config/schema.ts';
import { type Change, changedLines, changeId } from '../../repo/git/change.ts';
import { locate, nameIn } from '../../repo/git/location.ts';
import { nextParents, openRepository, type Repository } from '../../repo/git/repository.ts';
import { git, GitError } from '../../repo/git/run.ts';
import { diffWorkingTree } from '../../repo/git/working-tree.ts';
import { isReviewed, readLedger, reviewTimes } from '../../review/memory/ledger.ts';
import type { Activity } from '../activity/activity.ts';
import { announce, type Session } from '../session/session.ts';
import { codeEdits, type CodeEdit, findFinishedWork } from '../triggers/finished.ts';

export interface UnreviewedWork {
  evidence: string;
  root: string;
  /** Set when some of the work is already committed. */
  base?: string;
  paths: string[];
}

/** The real code change that this conversation made and no model has seen, if any. Each is returned once. */
export async function takeUnreviewedWork(
  session: Session,
  activities: Activity[],
  config: Config,
): Promise<UnreviewedWork | undefined> {
  const edits = codeEdits(activities, session.settledAt);
  if (!findFinishedWork(edits, config.autoSkills.review)) return undefined;

  for (const { repo, named } of await groupByRepository(edits)) {
    const ledger = readLedger(repo.root, 'code');
    const reviewedAt = reviewTimes(ledger);
    // Edits made before a file's last review are not new work.
    const fresh = named.filter(({ file, time }) => time > (reviewedAt.get(file) ?? 0));
    const work = findFinishedWork(fresh, config.autoSkills.review);
    if (!work) continue;

    const base = await startOfWork(repo, session);
    const files = await diffWorkingTree(repo, base ? [base] : nextParents(repo), work.files);
    const change = { root: repo.root, label: '', files };
    if (isOneLiner(change) || isReviewed(ledger, files) || !announce(session, changeId(change))) continue;
    session.settledAt = Date.now();
    session.base = repo.head ? { root: repo.root, commit: repo.head } : undefined;
    return { evidence: work.evidence, root: repo.root, base, paths: files.map((file) => file.path) };
  }
  return undefined;
}

/** Each file's path becomes relative to its repository's root. Edits outside any repository are left out. */
async function groupByRepository(edits: CodeEdit[]): Promise<{ repo: Repository; named: CodeEdit[] }[]> {
  const byFolder = new Map<string, Repository | undefined>();
  const groups = new Map<string, { repo: Repository; named: CodeEdit[] }>();
  for (const edit of edits) {
    const location = locate(path.resolve(edit.file));
    if (!byFolder.has(location.folder)) byFolder.set(location.folder, await openRepository(location.folder));
    const repo = byFolder.get(location.folder);
    if (!repo) continue;
    const group = groups.get(repo.root) ?? { repo, named: [] };
    group.named.push({ ...edit, file: nameIn(repo.root, location) });
    groups.set(repo.root, group);
  }
  return [...groups.values()].sort((a, b) => b.named.length - a.named.length);
}

/** The commit that the conversation started from, if commits have been added on top of it since. */
async function startOfWork({ root, head }: Repository, { base }: Session): Promise<string | undefined> {
  if (base?.root !== root || base.commit === head) return undefined;
  try {
    await git(root, ['merge-base', '--is-ancestor', base.commit, 'HEAD']);
    return base.commit;
  } catch (error) {
    if (error instanceof GitError) return undefined;
    throw error;
  }
}

function isOneLiner({ files }: Change): boolean {
  const lines = files.flatMap(changedLines).filter(({ text }) => text.trim());
  const added = lines.filter(({ type }) => type === 'added').length;
  return Math.max(added, lines.length - added) <= 1;
}

import path from 'node:path';
import type { Settings } from '../../base/config/load.ts';
import { contentId } from '../../base/text/hash.ts';
import { type Change, changedLines, changeId, type FileChange } from '../../repo/git/change.ts';
import { fileKind } from '../../repo/git/file-kinds.ts';
import { locate, nameIn } from '../../repo/git/location.ts';
import {
  gitIn,
  nextParents,
  openRepository,
  resolveCommit,
  type Repository,
} from '../../repo/git/repository.ts';
import { splitOutput } from '../../repo/git/run.ts';
import { diffWorkingTree } from '../../repo/git/working-tree.ts';
import { Memory } from '../../review/memory/memory.ts';
import type { Activity } from '../activity/activity.ts';
import { type Offer, offerOf } from '../offers/offer.ts';
import { pastOffersIn, pauseLeftMs } from '../offers/past-offers.ts';
import type { Session } from '../session/session.ts';
import { type NamedEdit, namedEdits, findFinishedWork, isCode, linesOf } from '../triggers/finished.ts';
import { lastAcceptedScanAt, linesWorthAReview } from '../triggers/pacing.ts';

export interface UnreviewedWork {
  id: string;
  evidence: string;
  root: string;
  /** Set when some of the work is already committed. */
  base?: string;
  files: FileChange[];
  offer: Offer;
}

/** The real code change that this conversation made and no model has seen, by repository. Settles what it returns. */
export async function takeUnreviewedWork(
  session: Session,
  activities: Activity[],
  settings: Settings,
): Promise<UnreviewedWork[]> {
  // Edits to config trigger nothing. They go along, or else their commit would bring a second offer.
  const edits = namedEdits(activities, session.settledAt).filter(
    (edit) => isCode(edit) || fileKind(edit.file) === 'config',
  );
  const groups = await groupByRepository(edits);
  const found = await Promise.all(groups.map(({ repo, named }) => workIn(repo, named, session, settings)));
  const work = found.filter((each) => each !== undefined);
  const main = groups[0]?.repo;
  if (main && work.length > 0) {
    session.settledAt = Date.now();
    session.base = { root: main.root, commit: main.head ?? main.emptyTree };
  }
  return work;
}

async function workIn(
  repo: Repository,
  edits: NamedEdit[],
  session: Session,
  settings: Settings,
): Promise<UnreviewedWork | undefined> {
  const { root, gitDir } = repo;
  const offer = offerOf(settings, 'review', root);
  if (!offer || (offer.mode === 'ask' && pauseLeftMs('review', root, settings.config) > 0)) return undefined;
  const past = offer.mode === 'ask' ? pastOffersIn(root) : undefined;
  const [minLines, since] = past ? [linesWorthAReview(past, Date.now()), lastAcceptedScanAt(past)] : [0, 0];
  const finishedWork = (some: NamedEdit[]) => {
    const code = some.filter((edit) => isCode(edit) && edit.time > since);
    return linesOf(code) >= minLines ? findFinishedWork(code, settings.config.autoSkills.review) : undefined;
  };
  if (!finishedWork(edits)) return undefined;

  const names = [...new Set(edits.map(({ file }) => file))];
  const base = await startOfWork(repo, session, edits);
  const change = {
    root,
    gitDir,
    label: '',
    files: await diffWorkingTree(repo, base ? [base] : nextParents(repo), names),
  };
  const due = (await new Memory(root).standingOf(change, 'code')).filter(({ isReviewed }) => !isReviewed);

  // Only the edits since a file was last read count towards the threshold.
  const fresh = edits.filter(({ file, time }) =>
    due.some((each) => each.file.path === file && time > each.lastReadAt),
  );
  const work = finishedWork(fresh);
  const unreviewed = { ...change, files: due.map(({ file }) => file) };
  if (!work || isOneLiner(unreviewed)) return undefined;
  return {
    id: contentId([root, changeId(unreviewed)]),
    evidence: work.evidence,
    root,
    base,
    files: unreviewed.files,
    offer,
  };
}

/** Each file's path becomes relative to its repository's root. Edits outside any repository are left out. */
async function groupByRepository(edits: NamedEdit[]): Promise<{ repo: Repository; named: NamedEdit[] }[]> {
  const byFolder = new Map<string, Repository | undefined>();
  const groups = new Map<string, { repo: Repository; named: NamedEdit[] }>();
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

/** The last commit before the work, if there are later ones. Amending or rebasing may have replaced the one noted. */
async function startOfWork(
  repo: Repository,
  { base }: Session,
  edits: NamedEdit[],
): Promise<string | undefined> {
  const { root, head, emptyTree } = repo;
  if (!head) return undefined;
  if (base?.root === root) {
    if (base.commit === head) return undefined;
    const [shared = emptyTree] = splitOutput(
      await gitIn(repo, ['merge-base', base.commit, head], { okCodes: [1, 128] }),
    );
    return shared === head ? undefined : shared;
  }
  const since = Math.ceil(Math.min(...edits.map(({ time }) => time)) / 1000);
  const oldest = splitOutput(
    await gitIn(repo, ['rev-list', '--first-parent', `--max-age=${since}`, head]),
  ).at(-1);
  return oldest && ((await resolveCommit(repo, `${oldest}^`)) ?? emptyTree);
}

function isOneLiner({ files }: Change): boolean {
  const lines = files.flatMap(changedLines).filter(({ text }) => text.trim());
  const added = lines.filter(({ type }) => type === 'added').length;
  return Math.max(added, lines.length - added) <= 1;
}

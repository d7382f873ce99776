import type { Config } from '../../base/config/schema.ts';
import { type Change, changedLines, changeId, type FileChange } from '../../repo/git/change.ts';
import { History } from '../../repo/git/history.ts';
import { gitIn, openRepository } from '../../repo/git/repository.ts';
import { splitOutput } from '../../repo/git/run.ts';
import { isRisky } from '../../review/material/risk.ts';
import { Memory } from '../../review/memory/memory.ts';
import {
  canScanWait,
  LINES_WORTH_A_SCAN,
  noteDecline,
  type PastOffers,
  type Reach,
  scanOffersFor,
} from '../triggers/pacing.ts';
import { filesWorthScanning } from '../triggers/security.ts';
import { pastOffersIn, pauseLeftMs, updatePastOffers } from './past-offers.ts';

// The pacing rules for commits and pushes, applied to what a project remembers.

const MAX_WAITING_COMMITS = 100;

interface Candidate {
  change: Change;
  unscanned: FileChange[];
  reach: Reach;
  sessionId: string;
}

interface WaitingCommit {
  id: string;
  files: FileChange[];
  unscanned: FileChange[];
}

export interface DueScan extends Candidate {
  /** Earlier commits that were too small for an offer of their own, oldest first. */
  waiting: WaitingCommit[];
}

export async function unscannedFiles(change: Change): Promise<FileChange[]> {
  const files = filesWorthScanning(change);
  const standings = await new Memory(change.root).standingOf({ ...change, files }, 'security');
  return standings.flatMap(({ file, isReviewed }) => (isReviewed ? [] : file));
}

/** Undefined if no offer is due. The retry of a change that the agent was to offer is noted as a decline. */
export async function findDueScan(candidate: Candidate, config: Config): Promise<DueScan | undefined> {
  const { change, unscanned, reach, sessionId } = candidate;
  const past = pastOffersIn(change.root);
  const id = changeId(change);
  const isHere = (offer: { sessionId?: string }) => offer.sessionId === sessionId;
  const earlier = scanOffersFor(reach, past).find((offer) => offer.changeId === id && isHere(offer));
  if (earlier && !earlier.declined && !earlier.accepted) await noteRetry(candidate, id);
  if (earlier || pauseLeftMs(reach, change.root, config, past) > 0) return undefined;

  const reviews = past.reviewOffers?.filter(({ skill, accepted }) => skill === 'review' && accepted) ?? [];
  const [first] = [...past.offers, ...reviews].filter(isHere).sort((a, b) => a.madeAt - b.madeAt);
  // A push carries the waiting commits by itself.
  const waiting = first && reach === 'local' ? await waitingCommits(change, first.madeAt, past) : [];
  const lines = [...unscanned, ...waiting.flatMap((commit) => commit.unscanned)].flatMap(changedLines);
  const canWait = canScanWait({ reach, isFirst: !first, isRisky: unscanned.some(isRisky) });
  return canWait && lines.length < LINES_WORTH_A_SCAN ? undefined : { ...candidate, waiting };
}

export function noteScanOffer(
  { change, waiting, reach, sessionId }: DueScan,
  answer: 'accepted' | 'declined' | 'unanswered',
): Promise<void> {
  const [accepted, declined, madeAt] = [answer === 'accepted', answer === 'declined', Date.now()];
  return updatePastOffers(change.root, (memory) => {
    const alongWith = waiting.map(({ id }) => id);
    memory.offers.unshift({
      changeId: changeId(change),
      alongWith,
      madeAt,
      accepted,
      declined,
      reach,
      sessionId,
    });
    if (declined) noteDecline(memory, reach, madeAt);
  });
}

function noteRetry({ change, reach }: Candidate, id: string): Promise<void> {
  return updatePastOffers(change.root, (memory) => {
    const offer = memory.offers.find((made) => made.changeId === id);
    if (!offer || offer.declined) return;
    offer.declined = true;
    noteDecline(memory, reach, Date.now());
  });
}

/** The unpushed commits since a moment that no model has scanned and that were in no offer. */
async function waitingCommits(
  change: Change,
  since: number,
  { offers }: PastOffers,
): Promise<WaitingCommit[]> {
  const repo = await openRepository(change.root);
  if (!repo?.head) return [];
  const limits = [
    `--max-age=${Math.floor(since / 1000)}`,
    `--max-count=${MAX_WAITING_COMMITS}`,
    '--no-merges',
  ];
  const ids = splitOutput(
    await gitIn(repo, ['rev-list', '--reverse', ...limits, repo.head, '--not', '--remotes']),
  );
  const offered = new Set(offers.flatMap((offer) => [offer.changeId, ...(offer.alongWith ?? [])]));

  const waiting = [];
  for (const [index, files] of (await new History(repo).changesOf(ids)).entries()) {
    const [id = '', commit] = [ids[index], { ...change, files }];
    const unscanned = offered.has(id) || offered.has(changeId(commit)) ? [] : await unscannedFiles(commit);
    if (unscanned.length > 0) waiting.push({ id, files, unscanned });
  }
  return waiting;
}

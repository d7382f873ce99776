import type { Config } from '../../base/config/schema.ts';
import type { Activity } from '../activity/activity.ts';
import { MAX_ACTIVITIES } from '../session/session.ts';
import { codeEdits, findFinishedWork, linesOf } from '../triggers/finished.ts';
import {
  canScanWait,
  type Clock,
  lastAcceptedScanAt,
  LINES_WORTH_A_SCAN,
  linesWorthAReview,
  noteDecline,
  type PastOffers,
  type Reach,
  reviewPauseMs,
  scanPauseMs,
} from '../triggers/pacing.ts';
import type { Moment, PastConversation, ScannableEdit } from './moments.ts';
import type { Fired } from './triggers.ts';

// A transcript holds no repository, so each commit is taken to hold all the edits before it.

export const ASSUMED_ANSWERS = ['accepted', 'declined'] as const;
export type AssumedAnswer = (typeof ASSUMED_ANSWERS)[number];

interface UnscannedEdit extends ScannableEdit {
  isCommitted?: boolean;
  /** It was part of an offer, so it no longer adds up to another. */
  isOffered?: boolean;
}

interface Project extends PastOffers {
  lastScanAt: number;
  lastReviewAt: number;
}

/** Stands for work that the transcript does not show, such as the user's own. */
const UNSEEN_WORK: UnscannedEdit = { lines: 1, isRisky: false };

/** What the user would have been offered in these conversations of one project, given one answer to all. */
export function replayOffers(
  conversations: PastConversation[],
  config: Config,
  answer: AssumedAnswer,
): Fired[] {
  const project = { offers: [], declinedAt: { local: 0, remote: 0 }, lastScanAt: 0, lastReviewAt: 0 };
  const timeline = conversations.flatMap(({ moments }) => {
    const conversation = new PacedConversation(project, config.autoSkills, answer === 'accepted');
    return moments.map((moment) => ({ conversation, moment }));
  });
  const paced = timeline
    .sort((a, b) => a.moment.time - b.moment.time)
    .flatMap(({ conversation, moment }) => conversation.next(moment) ?? []);
  return [...paced, ...conversations.flatMap(({ unpaced }) => unpaced)];
}

class PacedConversation {
  private activities: Activity[] = [];
  /** Undefined until the first edit or commit. */
  private unscanned: UnscannedEdit[] | undefined;
  private settledAt = 0;
  private isFirst = true;

  constructor(
    private readonly project: Project,
    private readonly settings: Config['autoSkills'],
    private readonly accepts: boolean,
  ) {}

  next(moment: Moment): Fired | undefined {
    if (moment.type === 'stop') return this.offerReview(moment.time);
    if (moment.type === 'publish')
      return this.offersScan(moment.reach, moment.time) ? moment.fired : undefined;
    this.activities = [...this.activities, ...moment.activities].slice(-MAX_ACTIVITIES);
    if (moment.activities.some(({ type }) => type === 'edit'))
      (this.unscanned ??= []).push(...moment.edits.map((edit) => ({ ...edit })));
    return undefined;
  }

  private offersScan(reach: Reach, now: number): boolean {
    const { project, accepts, isFirst } = this;
    const unscanned = (this.unscanned ??= [{ ...UNSEEN_WORK }]);
    const published = unscanned.filter(({ isCommitted }) => reach === 'remote' || !isCommitted);
    const waits =
      canScanWait({ reach, isFirst, isRisky: published.some((edit) => edit.isRisky) }) &&
      linesOf(unscanned.filter((edit) => !edit.isOffered)) < LINES_WORTH_A_SCAN;
    const isOffered =
      published.length > 0 &&
      !waits &&
      scanPauseMs(project, reach, this.clock(now, project.lastScanAt)) === 0;

    for (const edit of unscanned)
      Object.assign(edit, { isCommitted: true }, isOffered && { isOffered: true });
    if (reach === 'remote' || (isOffered && accepts)) this.unscanned = [];
    if (!isOffered) return false;
    this.isFirst = false;
    project.offers.unshift({ changeId: '', madeAt: now, declined: !accepts, accepted: accepts, reach });
    if (accepts) project.lastScanAt = now;
    else noteDecline(project, reach, now);
    return true;
  }

  private offerReview(now: number): Fired | undefined {
    const { project } = this;
    const clock = this.clock(now, project.lastReviewAt);
    const edits = codeEdits(this.activities, Math.max(this.settledAt, lastAcceptedScanAt(project)));
    const work = findFinishedWork(edits, this.settings.review);
    if (!work || reviewPauseMs(project, 'review', clock) > 0) return undefined;
    if (linesOf(edits) < linesWorthAReview(project, now)) return undefined;

    this.settledAt = now;
    (project.reviewOffers ??= []).unshift({ skill: 'review', madeAt: now, accepted: this.accepts });
    if (this.accepts) {
      this.isFirst = false;
      project.lastReviewAt = project.lastScanAt = now;
      this.unscanned = this.unscanned?.filter(({ isCommitted }) => isCommitted);
    }
    return { skill: 'review', toolUseId: work.toolUseId, evidence: work.evidence };
  }

  private clock(now: number, lastReviewAt: number): Clock {
    return { now, lastReviewAt, cooldownMinutes: this.settings.security.cooldownMinutes };
  }
}

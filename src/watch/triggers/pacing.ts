import * as z from 'zod';
import { DAY_MS, MINUTE_MS } from '../../base/text/duration.ts';

// How often the user is asked. The hooks and `sidecar replay` share these rules.

/** Commits that can wait are offered once they add up to this many changed lines. */
export const LINES_WORTH_A_SCAN = 150;

/** Each offer accepted in the last week makes finished work wait for this many more lines, up to the maximum. */
const LINES_PER_ACCEPTED_OFFER = 200;
const MAX_LINES_TO_WAIT_FOR = 1000;
const WEEK_MS = 7 * DAY_MS;

/** The pause after each decline in a row, in cool-downs. By default: half an hour, four hours, a day, a week. */
const PAUSES = [1, 8, 48, 336];

/** A change that differs on every retry never counts as declined. After this many offers it passes anyway. */
const MAX_IGNORED_OFFERS = 3;

/** `local` is a commit, and `remote` a push or a pull request. */
const reachSchema = z.enum(['local', 'remote']);
export type Reach = z.infer<typeof reachSchema>;

export const pastOffersSchema = z.object({
  /** The changes for which a scan was offered, newest first. */
  offers: z.array(
    z.object({
      changeId: z.string(),
      /** The ids of earlier commits that were offered with it. */
      alongWith: z.array(z.string()).optional(),
      madeAt: z.number(),
      declined: z.boolean(),
      accepted: z.boolean().optional(),
      reach: reachSchema.optional(),
      sessionId: z.string().optional(),
    }),
  ),
  /** When a scan was last declined, for commits and for pushes. */
  declinedAt: z.object({ local: z.number(), remote: z.number() }),
  /** The offers to review finished work or a plan, newest first. */
  reviewOffers: z
    .array(
      z.object({
        skill: z.enum(['review', 'plan']),
        madeAt: z.number(),
        accepted: z.boolean().optional(),
        sessionId: z.string().optional(),
      }),
    )
    .optional(),
});

/** What has been offered in one project. */
export type PastOffers = z.infer<typeof pastOffersSchema>;

export interface Clock {
  now: number;
  /** When a model last reviewed for what is now on offer. The declines before that no longer add up. */
  lastReviewAt: number;
  cooldownMinutes: number;
}

/** How much longer the offers of a scan pause. 0 if they do not. */
export function scanPauseMs(past: PastOffers, reach: Reach, clock: Clock): number {
  const unanswered = scanOffersFor(reach, past).filter(
    ({ madeAt, accepted }) => madeAt > clock.lastReviewAt && !accepted,
  );
  const declines = unanswered.filter(({ declined }) => declined).length;
  const ignoredSince = unanswered.filter(({ declined }) => !declined)[MAX_IGNORED_OFFERS - 1]?.madeAt ?? 0;
  return Math.max(pauseMs(past.declinedAt[reach], declines, clock), pauseMs(ignoredSince, 1, clock));
}

/** An offer that no review followed was declined or ignored. For finished work, a declined scan counts as well. */
export function reviewPauseMs(past: PastOffers, skill: 'review' | 'plan', clock: Clock): number {
  const declines = [
    ...(past.reviewOffers ?? []).filter((offer) => offer.skill === skill && !offer.accepted),
    ...past.offers.filter(({ declined }) => declined && skill === 'review'),
  ].flatMap(({ madeAt }) => (madeAt > clock.lastReviewAt ? madeAt : []));
  return pauseMs(Math.max(0, ...declines), declines.length, clock);
}

function pauseMs(declinedAt: number, declines: number, { now, cooldownMinutes }: Clock): number {
  const cooldowns = PAUSES.slice(0, declines).at(-1) ?? 1;
  return declinedAt > 0 ? Math.max(0, declinedAt + cooldowns * cooldownMinutes * MINUTE_MS - now) : 0;
}

/** What was said at a commit is no answer for its push. */
export function scanOffersFor(reach: Reach, { offers }: PastOffers): PastOffers['offers'] {
  return offers.filter((offer) => reach === 'local' || offer.reach === 'remote');
}

/** A decline at a push pauses all scans. After a decline at a commit, a push still gets an offer. */
export function noteDecline({ declinedAt }: PastOffers, reach: Reach, now: number): void {
  declinedAt.local = declinedAt[reach] = now;
}

/** Whether a scan waits for more work, or for the push. `isFirst`: this conversation has had no offer of a scan, and no review that covers one. */
export function canScanWait(change: { reach: Reach; isFirst: boolean; isRisky: boolean }): boolean {
  return change.reach === 'local' && !change.isFirst && !change.isRisky;
}

/** How many changed lines finished work waits for. With 0, the trigger's own threshold decides. */
export function linesWorthAReview({ offers, reviewOffers = [] }: PastOffers, now: number): number {
  const accepted = [...offers, ...reviewOffers.filter(({ skill }) => skill === 'review')].filter(
    (offer) => offer.accepted && offer.madeAt > now - WEEK_MS,
  );
  return Math.min(accepted.length * LINES_PER_ACCEPTED_OFFER, MAX_LINES_TO_WAIT_FOR);
}

/** Work that the user has had scanned brings no second question at the end of its turn. */
export function lastAcceptedScanAt({ offers }: PastOffers): number {
  return offers.find(({ accepted }) => accepted)?.madeAt ?? 0;
}

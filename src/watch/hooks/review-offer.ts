import type { Reply } from '../../hosts/kit/events.ts';
import { longPauseLine, noteReviewOffer } from '../offers/past-offers.ts';
import type { RunResult } from '../offers/run-review.ts';
import type { OfferContext, Settled } from '../offers/settle.ts';
import { combineReplies, tellUser } from './replies.ts';

interface ReviewOffer {
  skill: 'review' | 'plan';
  root: string;
  replyToReview: (result: RunResult) => Reply | undefined;
  /** The reply where there is no dialog. */
  leftToAgent: Reply;
}

/** Notes how an offer to review finished work or a plan ended, and gives the hook's reply. */
export async function closeReviewOffer(
  { event, settings }: OfferContext,
  { skill, root, replyToReview, leftToAgent }: ReviewOffer,
  settled: Settled,
): Promise<Reply | undefined> {
  if (settled.type === 'cancelled') return undefined;
  if (settled.type === 'failed') return replyToReview(settled);

  await noteReviewOffer(root, { skill, sessionId: event.sessionId, accepted: settled.type === 'reviewed' });
  switch (settled.type) {
    case 'reviewed':
      return replyToReview(settled);
    case 'declined':
      return tellUser(settled.notice, longPauseLine(skill, root, settings.config));
    case 'unasked':
      return combineReplies(leftToAgent, tellUser(settled.notice));
  }
}

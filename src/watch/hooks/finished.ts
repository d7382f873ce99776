import { AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import { inform, type Reply } from '../../hosts/kit/events.ts';
import { CODE_AND_SECURITY } from '../../review/findings/kinds.ts';
import { runAutomatically } from '../offers/automatic.ts';
import { consentInstruction, noModelHint } from '../offers/offer.ts';
import type { HookRun } from '../offers/run-review.ts';
import { describeMaterial, type OfferContext, settleInDialog } from '../offers/settle.ts';
import FINISHED from './messages/finished.md';
import { closeReviewOffer } from './review-offer.ts';
import { replyToBackgroundReview, replyToReviewAtStop } from './review-replies.ts';
import type { UnreviewedWork } from './unreviewed.ts';

/** Below the timeout that hooks/hooks.json gives the Stop hooks. */
const REVIEW_SECONDS = 15 * 60;

/** Asks the user about a review of finished work, or else has the agent offer or run one. */
export async function offerReview(context: OfferContext, work: UnreviewedWork): Promise<Reply | undefined> {
  const { root, files, offer } = work;
  const { mode, model } = offer;
  if (!model) return noModelHint();
  const forAgent = fill(FINISHED, {
    consent: consentInstruction(offer, context.event),
    target: targetOf(work),
  });
  const line = `Sidecar: ${oneLine(work.evidence)}, and no second model has looked at it.`;
  const leftToAgent = { skill: AUTO_SKILLS.review, ...inform(line, forAgent) };
  if (mode === 'auto') return leftToAgent;

  const { sends, material } = describeMaterial(files);
  const settled = await settleInDialog(
    context,
    {
      skill: 'review',
      root,
      model,
      action: 'Review this work for bugs and security flaws',
      sends: sends.map((changes) => `the last turns of this chat, and ${changes}`),
      material,
      forAgent: `${line}\n\n${forAgent}`,
    },
    runOf(context, work),
  );
  return closeReviewOffer(
    context,
    { skill: 'review', root, replyToReview: replyToReviewAtStop, leftToAgent },
    settled,
  );
}

/** `hasEnded` is false if the review failed or was skipped, so that the work is still due. */
export async function reviewUnasked(
  context: OfferContext,
  work: UnreviewedWork,
): Promise<{ reply?: Reply; hasEnded: boolean }> {
  const { mode, model } = work.offer;
  // The user's "Always" may be for the conversation's project, and this work in another.
  if (mode !== 'auto' || !model) return { reply: await offerReview(context, work), hasEnded: true };
  const result = await runAutomatically({ ...runOf(context, work), models: [model] });
  return { reply: replyToBackgroundReview(result), hasEnded: result.failure === undefined };
}

function runOf({ event }: OfferContext, work: UnreviewedWork): Omit<HookRun, 'models'> {
  const paths = pathsOf(work);
  return {
    trigger: 'review',
    subject: 'this work',
    sessionId: event.sessionId,
    kind: CODE_AND_SECURITY,
    target: work.base ? { kind: 'base', ref: work.base, paths } : { kind: 'working-tree', paths },
    includeContext: true,
    project: work.root,
    timeoutSeconds: REVIEW_SECONDS,
  };
}

/** The arguments for sidecar_review, in words: the user reads them too. */
function targetOf(work: UnreviewedWork): string {
  const quote = (text: string) => JSON.stringify(text);
  const base = work.base ? ` since the base ${work.base}` : '';
  return `the paths ${pathsOf(work).map(quote).join(', ')} in the project ${quote(work.root)}${base}`;
}

function pathsOf({ files }: UnreviewedWork): string[] {
  return files.map(({ path }) => path);
}

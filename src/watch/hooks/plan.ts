import { contentId } from '../../base/text/hash.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import { type EventOf, hold, type Reply } from '../../hosts/kit/events.ts';
import { runAutomatically } from '../offers/automatic.ts';
import { noModelHint, offerOf } from '../offers/offer.ts';
import { pauseLeftMs } from '../offers/past-offers.ts';
import type { HookRun } from '../offers/run-review.ts';
import { type OfferContext, settleInDialog } from '../offers/settle.ts';
import { announce, hasSession, withSession } from '../session/session.ts';
import PLAN_OFFER from './messages/plan-offer.md';
import { closeReviewOffer } from './review-offer.ts';
import { replyToPlanReview } from './review-replies.ts';

type Context = OfferContext & { event: EventOf<'before-plan'> };

/** Holds a plan at most once before it goes to the user. The next one passes, revised or not, so this cannot loop. */
export async function beforePlan(context: Context): Promise<Reply | undefined> {
  const { event, settings } = context;
  const offer = offerOf(settings, 'plan', event.cwd);
  if (!offer || !event.plan.trim() || !hasSession(event)) return undefined;
  const { model, mode } = offer;
  if (!model) return noModelHint();

  const id = contentId([event.plan]);
  const isDue = await withSession(event, (session) => {
    if (session.planHeld) announce(session, id);
    session.planHeld = false;
    return !session.announced.includes(id);
  });
  if (!isDue) return undefined;

  const reply =
    mode === 'auto'
      ? replyToPlanReview(await runAutomatically({ ...runOf(context), models: [model] }), false)
      : await offerReview(context, model);
  // Only now, so that a plan whose review the user interrupted is offered again.
  await withSession(event, (session) => {
    announce(session, id);
    session.planHeld = reply?.agent !== undefined;
  });
  return reply;
}

async function offerReview(context: Context, model: string): Promise<Reply | undefined> {
  const { cwd: root, plan } = context.event;
  const { config } = context.settings;
  if (pauseLeftMs('plan', root, config) > 0) return undefined;
  const forAgent = fill(PLAN_OFFER, { model: oneLine(model) });
  const action = 'Check this plan against the code';
  const sends = ['the last turns of this chat, and the plan'];
  const settled = await settleInDialog(
    context,
    { skill: 'plan', root, model, action, sends, material: plan, forAgent },
    runOf(context),
  );
  const leftToAgent = hold(
    'Sidecar: plan held once, so that the agent can offer you a review of it',
    forAgent,
  );
  return closeReviewOffer(
    context,
    { skill: 'plan', root, replyToReview: (result) => replyToPlanReview(result, true), leftToAgent },
    settled,
  );
}

function runOf({ event, settings }: Context): Omit<HookRun, 'models'> {
  return {
    trigger: 'plan',
    subject: 'this plan',
    sessionId: event.sessionId,
    kind: 'plan',
    target: { kind: 'plan', text: event.plan },
    includeContext: true,
    project: event.cwd,
    timeoutSeconds: settings.config.autoSkills.plan.timeoutSeconds,
  };
}

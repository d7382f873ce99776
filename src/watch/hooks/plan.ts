import type { Settings } from '../../base/config/load.ts';
import { contentId } from '../../base/text/hash.ts';
import { fill } from '../../base/text/template.ts';
import type { EventOf, Reply } from '../../hosts/kit/events.ts';
import { hasClaims } from '../../review/findings/report.ts';
import { forAgent } from '../../review/formats/agent.ts';
import { announce, hasSession, withSession } from '../session/session.ts';
import { runAutomatically } from '../offers/automatic.ts';
import PLAN_OFFER from './messages/plan-offer.md';
import PLAN_REVIEWED from './messages/plan-reviewed.md';
import { noModelHint, offerOf } from '../offers/offer.ts';

/** Holds a plan once before it goes to the user. The next one passes, revised or not, so this cannot loop. */
export async function beforePlan(
  event: EventOf<'before-plan'>,
  settings: Settings,
): Promise<Reply | undefined> {
  const offer = offerOf(settings, 'plan');
  if (!offer || !event.plan.trim() || !hasSession(event)) return undefined;
  const { model, mode } = offer;
  if (!model) return noModelHint();

  const isDue = await withSession(event, (session) => {
    const due = announce(session, contentId([event.plan])) && !session.planHeld;
    session.planHeld = false;
    return due;
  });
  if (!isDue) return undefined;

  const reply = mode === 'auto' ? await reviewNow(event, model, settings) : hold(fill(PLAN_OFFER, { model }));
  if (reply?.agent) await withSession(event, (session) => (session.planHeld = true));
  return reply;
}

async function reviewNow(
  event: EventOf<'before-plan'>,
  model: string,
  { config }: Settings,
): Promise<Reply | undefined> {
  const { report, notice } = await runAutomatically({
    trigger: 'plan',
    sessionId: event.sessionId,
    kind: 'plan',
    models: [model],
    target: { kind: 'plan', text: event.plan },
    includeContext: true,
    project: event.cwd,
    timeoutSeconds: config.autoSkills.plan.timeoutSeconds,
  });
  if (report && hasClaims(report)) return hold(fill(PLAN_REVIEWED, { review: forAgent(report) }));
  return notice ? { user: notice } : undefined;
}

function hold(text: string): Reply {
  return { agent: { effect: 'deny', text } };
}

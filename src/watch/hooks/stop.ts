import path from 'node:path';
import { skillState } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { paragraphs } from '../../base/text/template.ts';
import type { EventOf, Reply } from '../../hosts/kit/events.ts';
import { identify, isAlive } from '../../tasks/store/process.ts';
import type { Activity } from '../activity/activity.ts';
import { offerOf } from '../offers/offer.ts';
import type { OfferContext } from '../offers/settle.ts';
import { announce, hasSession, type Session, subagentActivities, withSession } from '../session/session.ts';
import { codeEdits, findFinishedWork } from '../triggers/finished.ts';
import { combineReplies } from './replies.ts';
import { reportLoop } from './stuck.ts';
import type { UnreviewedWork } from './unreviewed.ts';

type Stop = EventOf<'stop'>;
type Context = OfferContext & { event: Stop };

/** Holds the end of a turn for at most one thing, and never a turn that a hook has already held. */
export async function stop(context: Context, canWake: boolean): Promise<Reply | undefined> {
  const { event, settings } = context;
  const due = await withTurn(event, settings, async (session, activities) => {
    const reply =
      (await reportLoop(session, event, settings)) ??
      (await offerShellDocumentChecks(session, event, settings));
    if (reply) return { reply, work: [] };
    takeBackUnfinished(session);
    if (!hasFinishedWork(session, activities, settings) || (canWake && isAutomatic(context)))
      return undefined;
    return {
      work: (await takeWork(session, activities, settings)).filter(({ id }) => announce(session, id)),
    };
  });
  if (!due?.work.length) return due?.reply;

  // The session is unlocked by now, since the user and the model may take minutes.
  const { offerReview } = await import('./finished.ts');
  return combineReplies(...(await Promise.all(due.work.map((work) => offerReview(context, work)))));
}

/** In auto mode: reviews in the background after the turn has ended, and wakes the agent only for findings. */
export async function reviewInBackground(context: Context): Promise<Reply | undefined> {
  const { event, settings } = context;
  if (!isAutomatic(context)) return undefined;
  const work = await withTurn(event, settings, async (session, activities) => {
    takeBackUnfinished(session);
    const { settledAt, base, unfinished = [] } = session;
    if (!hasFinishedWork(session, activities, settings)) return [];
    const taken = await takeWork(session, activities, settings);
    if (taken.length > 0) session.unfinished = [...unfinished, { ...identify(process.pid), settledAt, base }];
    return taken;
  });
  if (!work?.length) return undefined;

  const { reviewUnasked } = await import('./finished.ts');
  const results = await Promise.all(work.map((each) => reviewUnasked(context, each)));
  if (results.every(({ hasEnded }) => hasEnded))
    await withSession(
      event,
      (session) => (session.unfinished = session.unfinished?.filter(({ pid }) => pid !== process.pid)),
    );
  return combineReplies(...results.map(({ reply }) => reply));
}

/** Work whose review failed, was skipped or was killed is due again. */
function takeBackUnfinished(session: Session): void {
  const lost = session.unfinished?.filter((run) => !isAlive(run)) ?? [];
  const [earliest] = lost.toSorted((a, b) => a.settledAt - b.settledAt);
  if (!earliest) return;
  session.settledAt = earliest.settledAt;
  session.base = earliest.base;
  session.unfinished = session.unfinished?.filter((run) => !lost.includes(run));
}

function isAutomatic({ event, settings }: Context): boolean {
  const offer = offerOf(settings, 'review', event.cwd);
  return offer?.mode === 'auto' && offer.model !== undefined;
}

/** Always digests the spooled calls, which also redacts them. The subagents' work counts as part of the turn. */
async function withTurn<T>(
  event: Stop,
  { config }: Settings,
  use: (session: Session, activities: Activity[]) => Promise<T>,
): Promise<T | undefined> {
  if (!config.monitoring.enabled || !hasSession(event)) return undefined;
  const delegated = event.agentId ? [] : await subagentActivities(event.sessionId);
  return withSession(event, (session) => {
    const activities = [...session.activities, ...delegated].sort((a, b) => a.time - b.time);
    return event.continued ? undefined : use(session, activities);
  });
}

/** A first look that needs neither git nor a model, since most turns end here. */
function hasFinishedWork(session: Session, activities: Activity[], settings: Settings): boolean {
  const work = findFinishedWork(codeEdits(activities, session.settledAt), settings.config.autoSkills.review);
  return work !== undefined && skillState(settings, 'review').enabled;
}

async function takeWork(
  session: Session,
  activities: Activity[],
  settings: Settings,
): Promise<UnreviewedWork[]> {
  const { takeUnreviewedWork } = await import('./unreviewed.ts');
  return takeUnreviewedWork(session, activities, settings);
}

/** Documents that were written through the shell, which no hook saw as an edit. */
async function offerShellDocumentChecks(
  session: Session,
  event: Stop,
  settings: Settings,
): Promise<Reply | undefined> {
  const since = session.stoppedAt;
  session.stoppedAt = Date.now();
  const files = session.activities.flatMap((activity) => {
    const isWrite = activity.type === 'edit' && activity.swaps.some(({ from }) => from === undefined);
    return isWrite && activity.time > since ? (activity.file ?? []) : [];
  });
  const documents = new Set(files.filter((name) => path.extname(name).toLowerCase() === '.md'));
  const replies: (Reply | undefined)[] = [];
  for (const file of documents)
    replies.push(await (await import('./bmad.ts')).offerDocumentCheck(file, undefined, event, settings));
  const text = paragraphs(...replies.map((reply) => reply?.agent?.text));
  return text ? { agent: { effect: 'inform', text } } : replies.find(Boolean);
}

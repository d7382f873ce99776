import path from 'node:path';
import { AUTO_SKILLS, skillState } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill, paragraphs } from '../../base/text/template.ts';
import type { EventOf, Reply } from '../../hosts/kit/events.ts';
import { identify, isAlive } from '../../tasks/store/process.ts';
import type { Activity } from '../activity/activity.ts';
import { announce, hasSession, type Session, subagentActivities, withSession } from '../session/session.ts';
import { codeEdits } from '../triggers/finished.ts';
import FINISHED from './messages/finished.md';
import REVIEWED from './messages/reviewed.md';
import { consentInstruction, noModelHint, offerOf } from './offer.ts';
import { combineReplies } from './replies.ts';
import { reportLoop } from './stuck.ts';
import type { UnreviewedWork } from './unreviewed.ts';

/** Below the timeout that hooks/hooks.json gives the background hook. */
const BACKGROUND_SECONDS = 15 * 60;

type Stop = EventOf<'stop'>;

/** Holds the end of a turn for at most one thing, and never a turn that a hook has already held. */
export function stop(event: Stop, settings: Settings, canWake: boolean): Promise<Reply | undefined> {
  const isLeftToBackground =
    canWake && settings.config.autoSkills.review.mode === 'auto' && automaticModel(settings) !== undefined;
  return withTurn(event, settings, async (session, activities) => {
    return (
      reportLoop(session, event, settings) ??
      (await offerShellDocumentChecks(session, event, settings)) ??
      (isLeftToBackground ? undefined : await offerReview(session, activities, event, settings))
    );
  });
}

/** In auto mode: reviews in the background after the turn has ended, and wakes the agent only for findings. */
export async function reviewInBackground(event: Stop, settings: Settings): Promise<Reply | undefined> {
  const model = automaticModel(settings);
  if (!model) return undefined;
  const work = await withTurn(event, settings, async (session, activities) => {
    takeBackUnfinished(session);
    const { settledAt, base, unfinished = [] } = session;
    const taken = await takeWork(session, activities, settings);
    if (taken.length > 0) session.unfinished = [...unfinished, { ...identify(process.pid), settledAt, base }];
    return taken;
  });
  if (!work?.length) return undefined;

  const [{ runAutomatically }, { forAgent }, { hasClaims }] = await Promise.all([
    import('./automatic.ts'),
    import('../../review/formats/agent.ts'),
    import('../../review/findings/report.ts'),
  ]);
  const results = await Promise.all(
    work.map(({ root, base, paths }) =>
      runAutomatically({
        trigger: 'review',
        sessionId: event.sessionId,
        kind: 'code',
        models: [model],
        target: base ? { kind: 'base', ref: base, paths } : { kind: 'working-tree', paths },
        includeContext: true,
        project: root,
        timeoutSeconds: BACKGROUND_SECONDS,
      }),
    ),
  );
  if (results.every(({ hasEnded }) => hasEnded))
    await withSession(
      event,
      (session) => (session.unfinished = session.unfinished?.filter(({ pid }) => pid !== process.pid)),
    );

  return combineReplies(
    ...results.map(({ report, notice }): Reply | undefined => {
      if (!report || !hasClaims(report)) return notice ? { user: notice } : undefined;
      return { agent: { effect: 'inform', text: fill(REVIEWED, { review: forAgent(report) }) } };
    }),
  );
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

function automaticModel(settings: Settings): string | undefined {
  const offer = offerOf(settings, 'review');
  return offer?.mode === 'auto' ? offer.model : undefined;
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

async function offerReview(
  session: Session,
  activities: Activity[],
  event: Stop,
  settings: Settings,
): Promise<Reply | undefined> {
  if (!skillState(settings, 'review').enabled) return undefined;
  takeBackUnfinished(session);
  const work = (await takeWork(session, activities, settings)).filter(({ id }) => announce(session, id));
  const offer = work.length > 0 && offerOf(settings, 'review');
  if (!offer) return undefined;
  if (!offer.model) return noModelHint();

  const offers = work.map(({ evidence, root, base, paths }) =>
    fill(FINISHED, {
      evidence: oneLine(evidence),
      consent: consentInstruction(offer, event),
      target: oneLine(JSON.stringify({ project: root, base, paths })),
    }),
  );
  return { skill: AUTO_SKILLS.review, agent: { effect: 'inform', text: paragraphs(...offers) } };
}

async function takeWork(
  session: Session,
  activities: Activity[],
  { config }: Settings,
): Promise<UnreviewedWork[]> {
  if (codeEdits(activities, session.settledAt).length === 0) return [];
  const { takeUnreviewedWork } = await import('./unreviewed.ts');
  return takeUnreviewedWork(session, activities, config);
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

import path from 'node:path';
import { AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { removeFile } from '../../base/files/remove.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import { currentHost, hooksOf } from '../../hosts/adapters.ts';
import type { HookEvent, Reply } from '../../hosts/kit/events.ts';
import type { Activity } from '../activity/activity.ts';
import { consentInstruction, noModelHint, offerOf } from '../offers/offer.ts';
import {
  hasSession,
  record,
  type Session,
  sessionDir,
  subagentActivities,
  withSession,
} from '../session/session.ts';
import { findLoop, isNewLoop } from '../triggers/stuck.ts';
import STUCK from './messages/stuck.md';

const RECENT_ACTIVITIES = 30;

/** For a hook that the shell started because a loop may have come about. */
export async function lookForLoop(event: HookEvent, settings: Settings): Promise<Reply | undefined> {
  if (!settings.config.monitoring.enabled || !hasSession(event)) return undefined;
  // The fix that the user complains of may have been a subagent's.
  const delegated = event.type === 'prompt' ? await subagentActivities(event.sessionId) : [];
  return withSession(event, (session) => {
    clearFalseMarks(event, session.activities);
    return reportLoop(
      session,
      event,
      settings,
      delegated.filter(({ type }) => type === 'edit'),
    );
  });
}

/** Points out the loop that the agent is in, once. */
export async function reportLoop(
  session: Session,
  event: HookEvent,
  settings: Settings,
  othersEdits: Activity[] = [],
): Promise<Reply | undefined> {
  const { unblock } = settings.config.autoSkills;
  await record(session, (await (await hooksOf(currentHost()))?.missedEdits?.(event)) ?? []);
  const loop = findLoop(
    [...session.activities, ...othersEdits].sort((a, b) => a.time - b.time),
    unblock,
  );
  const offer = loop && offerOf(settings, 'unblock', event.cwd);
  if (!offer) return undefined;
  const isNew = isNewLoop(loop, session.loopReportedUpTo);
  session.loopReportedUpTo = Math.max(loop.seenAt, session.loopReportedUpTo ?? 0);
  if (!isNew) return undefined;
  if (!offer.model) return noModelHint();
  const text = fill(STUCK, {
    evidence: oneLine(loop.evidence),
    consent: consentInstruction(offer, event),
    rounds: unblock.maxIterations,
  });
  return { skill: AUTO_SKILLS.unblock, agent: { effect: 'inform', text } };
}

/** With the files `failed` and `printed`, hooks/post-tool-use.sh notes what may have been failures. */
function clearFalseMarks(event: HookEvent, activities: Activity[]): void {
  if (!activities.some((activity) => activity.type === 'run' && activity.failure))
    removeFile(path.join(sessionDir(event), 'failed'));
  if (!activities.slice(-RECENT_ACTIVITIES).some(isPrintedFailure))
    removeFile(path.join(sessionDir(event), 'printed'));
}

function isPrintedFailure(activity: Activity): boolean {
  return activity.type === 'run' && activity.isCheck && !activity.failed && activity.failure !== undefined;
}

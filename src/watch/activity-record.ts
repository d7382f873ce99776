import type { ActivityReader } from '../tasks/store/run.ts';
import { recordText } from './activity/record-text.ts';
import { roundsInCi, roundsWithUser } from './activity/rounds.ts';
import { hasSession, subagentActivities, withSession } from './session/session.ts';
import { findLastLoop } from './triggers/stuck.ts';

const WRITERS = { check: recordText, edits: recordText, user: roundsWithUser, ci: roundsInCi };

/** A stuck agent's record goes along with its conversation, even if the agent did not ask for that. */
export const readActivity: ActivityReader = async (caller, config, isAskedFor) => {
  if (!hasSession(caller)) return { text: '' };
  const own = await withSession(caller, (session) => session.activities);
  // The fixes that the user complains of may have been a subagent's.
  const hasComplaints = own.some(({ type }) => type === 'complaint');
  const delegated = hasComplaints ? await subagentActivities(caller.sessionId) : [];
  const activities = [...own, ...delegated.filter(({ type }) => type === 'edit')].sort(
    (a, b) => a.time - b.time,
  );

  const loop = findLastLoop(activities, config.autoSkills.unblock);
  // The user's last word stands although the agent has edited since.
  const kind = loop && (!loop.isOver || (isAskedFor && loop.kind === 'user')) ? loop.kind : undefined;
  return { text: isAskedFor || kind ? WRITERS[kind ?? 'check'](activities) : '', loop: kind };
};

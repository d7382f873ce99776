import type { ActivityReader } from '../tasks/store/run.ts';
import { recordText } from './activity/record-text.ts';
import { hasSession, withSession } from './session/session.ts';
import { findLoop } from './triggers/stuck.ts';

/** A stuck agent's record goes along with its conversation, even if the agent did not ask for that. */
export const readActivity: ActivityReader = async (caller, config, isAskedFor) => {
  if (!hasSession(caller)) return '';
  const activities = await withSession(caller, (session) => session.activities);
  return isAskedFor || findLoop(activities, config.autoSkills.unblock) ? recordText(activities) : '';
};

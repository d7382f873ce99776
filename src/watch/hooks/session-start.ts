import { AUTO_SKILL_KEYS, AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import { takeInstallNotice } from '../../base/config/install-notice.ts';
import type { Settings } from '../../base/config/load.ts';
import { pruneState } from '../../base/config/retention.ts';
import { fill } from '../../base/text/template.ts';
import type { EventOf, Reply } from '../../hosts/kit/events.ts';
import { refreshLocalServers } from '../../models/catalog/models.ts';
import { openRepository } from '../../repo/git/repository.ts';
import { offerOf } from '../offers/offer.ts';
import { hasSession, withSession } from '../session/session.ts';
import REMINDER from './messages/reminder.md';

export async function sessionStart(
  event: EventOf<'session-start'>,
  settings: Settings,
): Promise<Reply | undefined> {
  pruneState(['sessions', 'projects', 'findings'], (name) => name === event.sessionId);
  if (settings.config.monitoring.enabled && hasSession(event)) await noteStartingCommit(event);
  await refreshLocalServers(settings.config);

  const skills = AUTO_SKILL_KEYS.filter((skill) => offerOf(settings, skill, event.cwd)?.model).map(
    (skill) => AUTO_SKILLS[skill],
  );
  const agent =
    skills.length > 0
      ? { effect: 'inform' as const, text: fill(REMINDER, { skills: skills.join(', ') }) }
      : undefined;
  const user = takeInstallNotice();
  return (agent ?? user) ? { agent, user } : undefined;
}

/** So that work can be reviewed at the end of a turn even if it has been committed by then. */
async function noteStartingCommit(event: EventOf<'session-start'>): Promise<void> {
  const repo = await openRepository(event.cwd).catch(() => undefined);
  if (!repo) return;
  const base = { root: repo.root, commit: repo.head ?? repo.emptyTree };
  await withSession(event, (session) => (session.base ??= base));
}

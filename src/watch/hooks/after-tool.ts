import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../../base/config/load.ts';
import type { EventOf, Reply } from '../../hosts/kit/events.ts';
import { hasSession, sessionDir, withSession } from '../session/session.ts';
import { reportLoop } from './stuck.ts';

export async function afterTool(
  event: EventOf<'after-tool'>,
  settings: Settings,
): Promise<Reply | undefined> {
  for (const use of event.uses) {
    if (use.type !== 'edit' || !/\.md$/i.test(use.file)) continue;
    const { offerDocumentCheck } = await import('./bmad.ts');
    const reply = await offerDocumentCheck(use.file, use, event, settings);
    if (reply) return reply;
  }
  if (!settings.config.monitoring.enabled || !hasSession(event)) return undefined;
  return withSession(event, (session) => {
    // The file `failed` tells the shell script that a check failed earlier, so the next failure may be a loop.
    const hasFailures = session.activities.some((activity) => activity.type === 'run' && activity.failed);
    if (!hasFailures) fs.rmSync(path.join(sessionDir(event), 'failed'), { force: true });
    return reportLoop(session, event, settings);
  });
}

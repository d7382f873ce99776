import type { Settings } from '../../base/config/load.ts';
import type { EventOf, Reply } from '../../hosts/kit/events.ts';
import { lookForLoop } from './stuck.ts';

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
  return lookForLoop(event, settings);
}

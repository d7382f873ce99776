import { AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { HookEvent, Reply } from '../../hosts/kit/events.ts';
import { consentInstruction, noModelHint, offerOf } from '../offers/offer.ts';
import type { Session } from '../session/session.ts';
import { findLoop } from '../triggers/stuck.ts';
import STUCK from './messages/stuck.md';

export function reportLoop(session: Session, event: HookEvent, settings: Settings): Reply | undefined {
  const loop = findLoop(session.activities, settings.config.autoSkills.unblock);
  if (!loop) session.loops = [];
  const offer = loop && offerOf(settings, 'unblock', event.cwd);
  if (!offer || session.loops.includes(loop.id)) return undefined;
  session.loops.push(loop.id);
  if (!offer.model) return noModelHint();
  return {
    skill: AUTO_SKILLS.unblock,
    agent: {
      effect: 'inform',
      text: fill(STUCK, {
        evidence: oneLine(loop.evidence),
        consent: consentInstruction(offer, event),
        rounds: settings.config.autoSkills.unblock.maxIterations,
      }),
    },
  };
}

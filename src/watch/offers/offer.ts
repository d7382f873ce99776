import fs from 'node:fs';
import { type AutoSkill, skillState } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { statePath } from '../../base/config/paths.ts';
import { writeRecord } from '../../base/files/records.ts';
import { oneLine } from '../../base/text/plain.ts';
import type { Conversation, Reply } from '../../hosts/kit/events.ts';
import { defaultModelName, findModel } from '../../models/catalog/models.ts';

export interface Offer {
  mode: 'ask' | 'auto';
  /** Undefined when none is usable. */
  model: string | undefined;
}

/** How a skill would run now; undefined while it is off. */
export function offerOf(settings: Settings, skill: AutoSkill | 'plan'): Offer | undefined {
  if (!skillState(settings, skill).enabled) return undefined;
  const { config } = settings;
  const { mode, model = defaultModelName(config) } = config.autoSkills[skill];
  return { mode, model: findModel(config, model) && model };
}

/** The sentence that tells the agent whether to ask first. */
export function consentInstruction({ mode, model = '' }: Offer, { agentId }: Conversation): string {
  if (mode === 'auto') return `The user chose auto mode: run it with ${oneLine(model)} without asking.`;
  return agentId
    ? 'You cannot ask the user, so say this in your report instead.'
    : `Offer it once, naming ${oneLine(model)}.`;
}

/** Shown in place of an offer when no model is usable. The user sees it only once. */
export function noModelHint(): Reply | undefined {
  const file = statePath('no-model-hint.json');
  if (fs.existsSync(file)) return undefined;
  writeRecord(file, { version: 1 });
  return {
    user: 'Sidecar has no model to ask for a second opinion. Run `sidecar setup` to add one. The secret scan works without.',
  };
}

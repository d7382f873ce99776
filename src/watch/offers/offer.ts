import fs from 'node:fs';
import type { AutoSkill } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { statePath } from '../../base/config/paths.ts';
import { writeRecord } from '../../base/files/records.ts';
import { oneLine } from '../../base/text/plain.ts';
import type { Conversation, Reply } from '../../hosts/kit/events.ts';
import { findModel } from '../../models/catalog/models.ts';
import { skillUseIn } from '../../team/skills/standing-answers.ts';

export interface Offer {
  mode: 'ask' | 'auto';
  /** Undefined when none is usable. */
  model: string | undefined;
  /** Set if the user chose auto mode, and is asked all the same. */
  whyAsking?: string;
}

/** How a skill would run on work in this folder; undefined while it is off. */
export function offerOf(settings: Settings, skill: AutoSkill | 'plan', folder: string): Offer | undefined {
  const { enabled, mode, model, whyAsking } = skillUseIn(folder, settings, skill);
  return enabled ? { mode, model: findModel(settings.config, model) && model, whyAsking } : undefined;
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

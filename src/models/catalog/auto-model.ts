import fs from 'node:fs';
import * as z from 'zod/mini';
import { AUTO_SKILL_KEYS } from '../../base/config/auto-skills.ts';
import { statePath } from '../../base/config/paths.ts';
import type { Config } from '../../base/config/schema.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { callingAgent } from './caller.ts';
import { chooseDefault, findModel } from './models.ts';
import { hasFailedSignIn } from './sign-ins.ts';

// A default that sidecar chose changes with the keys, logins and servers at hand. Auto mode sends code unasked, so it
// keeps to the vendor that it began with.

export interface AutoModel {
  name?: string;
  /** Set if this is not the default, which has moved on. */
  isKept?: boolean;
  /** Set if the user has not agreed to this model. A clause that follows "since". */
  whyAsking?: string;
}

const recordSchema = z.object({ version: z.literal(1), model: z.string() });

/** The model for a skill in auto mode that names none. */
export function autoModel(config: Config): AutoModel {
  const { name, passedOver } = chooseDefault(config) ?? {};
  if (config.default || !name) return { name };
  const kept = keptModelName();
  if (!kept && fs.existsSync(recordFile())) return { name, whyAsking: `${recordFile()} cannot be read` };
  const agreed = kept ?? passedOver;
  if (!agreed || vendorOf(agreed) === vendorOf(findModel(config, name)?.name)) return { name };
  const model = findModel(config, agreed);
  if (model && !hasFailedSignIn(model)) return { name: agreed, isKept: true };
  return { name, whyAsking: `${agreed} ${model ? 'could not sign in' : 'is no longer usable'}` };
}

/** Notes the model that auto mode begins with. */
export function keepAutoModel(config: Config): void {
  const usesDefault = AUTO_SKILL_KEYS.some((skill) => {
    const { mode, model } = config.autoSkills[skill];
    return mode === 'auto' && !model;
  });
  if (config.default || !usesDefault || fs.existsSync(recordFile())) return;
  const choice = chooseDefault(config);
  const model = choice && (choice.passedOver ?? findModel(config, choice.name)?.name);
  const record = { version: 1, model };
  if (model) writeRecord(recordFile(), record);
}

function keptModelName(): string | undefined {
  return readRecord(recordFile(), recordSchema)?.model;
}

/** `openai` for an API, `cli/codex` for an agent CLI. */
function vendorOf(fullName = ''): string | undefined {
  return /^(cli\/)?[^/]+/.exec(fullName)?.[0];
}

/** Each host has its own, as it has its own default. */
function recordFile(): string {
  const host = callingAgent()?.label.toLowerCase().replace(' ', '-') ?? 'other';
  return statePath('auto-models', `${host}.json`);
}

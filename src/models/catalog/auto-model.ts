import fs from 'node:fs';
import * as z from 'zod/mini';
import { SKILLS_WITH_A_MODE } from '../../base/config/auto-skills.ts';
import { statePath } from '../../base/config/paths.ts';
import type { Config } from '../../base/config/schema.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { CALLING_AGENTS, type CallingAgent, callingAgent } from './caller.ts';
import { chooseDefault, chooseDefaultIn, findModel } from './models.ts';
import { hasFailedSignIn } from './sign-ins.ts';

// A default that sidecar chose changes with the keys, logins and servers at hand. Auto mode sends code unasked, so it
// keeps to the vendor that was the default when it was switched on.

export interface AutoModel {
  name?: string;
  /** Set if this is not the default, which has moved on. */
  isKept?: boolean;
  /** Set if the user has not agreed to this model. A clause that follows "since". */
  whyAsking?: string;
}

/** `other` is the default that the user saw. Only the hosts of that same vendor have their own, in `byHost`. */
const recordSchema = z.object({
  version: z.literal(1),
  byHost: z.record(z.string(), z.string()),
  other: z.string(),
});

/** The model for a skill in auto mode that names none. */
export function autoModel(config: Config): AutoModel {
  const { name, passedOver } = chooseDefault(config) ?? {};
  if (config.default || !name) return { name };
  const record = readRecord(recordFile(), recordSchema);
  if (!record && fs.existsSync(recordFile())) return { name, whyAsking: `${recordFile()} cannot be read` };
  const agreed = record?.byHost[callingAgent()?.label ?? ''] ?? record?.other ?? passedOver;
  if (!agreed || vendorOf(agreed) === vendorOf(findModel(config, name)?.name)) return { name };
  const model = findModel(config, agreed);
  if (model && !hasFailedSignIn(model)) return { name: agreed, isKept: true };
  return { name, whyAsking: `${agreed} ${model ? 'could not sign in' : 'is no longer usable'}` };
}

/** For when the user has just chosen auto mode, or left the default to sidecar, and is shown that default. */
export function agreeToDefault(config: Config): void {
  fs.rmSync(recordFile(), { force: true, recursive: true });
  keep(config, (caller) => findModel(config, chooseDefaultIn(config, caller)?.name)?.name);
}

/** For auto mode that was switched on in a file, or before any model was usable. */
export function keepFirstDefault(config: Config): void {
  if (fs.existsSync(recordFile())) return;
  keep(config, (caller) => {
    const choice = chooseDefaultIn(config, caller);
    return choice?.passedOver ?? findModel(config, choice?.name)?.name;
  });
}

export function isAutoOnDefault({ default: own, autoSkills }: Config): boolean {
  return (
    !own && SKILLS_WITH_A_MODE.some((skill) => autoSkills[skill].mode === 'auto' && !autoSkills[skill].model)
  );
}

function keep(config: Config, modelFor: (caller?: CallingAgent) => string | undefined): void {
  const other = isAutoOnDefault(config) && modelFor(callingAgent());
  if (!other) return;
  const hosts = [...CALLING_AGENTS.values()].filter(({ ownModels }) => ownModels.test(other));
  const byHost = Object.fromEntries(hosts.map((host) => [host.label, modelFor(host) ?? other]));
  const record = { version: 1, byHost, other };
  writeRecord(recordFile(), record);
}

/** `openai` for an API, `cli/codex` for an agent CLI. */
function vendorOf(fullName = ''): string | undefined {
  return /^(cli\/)?[^/]+/.exec(fullName)?.[0];
}

function recordFile(): string {
  return statePath('auto-models.json');
}

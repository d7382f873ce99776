import fs from 'node:fs';
import { statePath } from '../../base/config/paths.ts';
import { keyVariableInUse } from '../core/credentials.ts';
import type { Model } from '../core/model.ts';
import type { CallingAgent } from './caller.ts';

/** Where a usable model comes from, in order of preference. */
const SOURCES = ['alias', 'key', 'server', 'cli'] as const;

export interface Candidate {
  /** What the user would type. */
  name: string;
  model: Model;
  source: (typeof SOURCES)[number];
}

/** Best first. Models of one vendor miss the same things, so any other vendor comes before the calling agent's. */
export function rank(candidates: Candidate[], caller: CallingAgent | undefined): Candidate[] {
  return candidates.toSorted(
    (a, b) =>
      Number(sharesVendor(a, caller)) - Number(sharesVendor(b, caller)) ||
      SOURCES.indexOf(a.source) - SOURCES.indexOf(b.source) ||
      Number(mayRefuseLogin(a)) - Number(mayRefuseLogin(b)),
  );
}

/** Whether a local server, if one ran, would be ranked above this candidate. */
export function ranksBelowLocalServer(candidate: Candidate, caller: CallingAgent | undefined): boolean {
  return sharesVendor(candidate, caller) || SOURCES.indexOf(candidate.source) >= SOURCES.indexOf('server');
}

/** Why this candidate was chosen, as a clause that follows "because". */
export function whyChosen(best: Candidate, caller: CallingAgent | undefined): string {
  const found = whyFound(best);
  if (!caller) return found;
  return sharesVendor(best, caller)
    ? `${found}, and nothing from another vendor than ${caller.label}'s is usable`
    : `${found}, and it is not from ${caller.label}'s vendor`;
}

export function whyUsable(model: Model): string {
  if (model.kind === 'cli') return `the ${model.agent} CLI is installed`;
  const variable = keyVariableInUse(model.provider);
  if (variable) return `${variable} is set`;
  return model.provider.cloud
    ? `you have credentials for ${model.provider.name}`
    : `the ${model.provider.name} server needs no key`;
}

function whyFound({ source, model }: Candidate): string {
  if (source === 'alias') return 'it is an alias in your config';
  if (source === 'server' && model.kind === 'api') return `the ${model.provider.name} server is running`;
  return whyUsable(model);
}

function sharesVendor({ model }: Candidate, caller: CallingAgent | undefined): boolean {
  return caller?.ownModels.test(model.name) ?? false;
}

/**
 * Gemini CLI stopped serving individual Google accounts in June 2026. Where a release that ranked it first has run it,
 * and left this folder, it keeps its place until it fails: an upgrade must not move auto mode to another vendor.
 */
function mayRefuseLogin({ model, source }: Candidate): boolean {
  return (
    source === 'cli' &&
    model.kind === 'cli' &&
    model.agent === 'gemini' &&
    !fs.existsSync(statePath('gemini'))
  );
}

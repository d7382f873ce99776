import { keysFile } from '../../base/config/keys.ts';
import { configFile } from '../../base/config/paths.ts';
import type { Config } from '../../base/config/schema.ts';
import { unlessUsageError, UsageError } from '../../base/errors.ts';
import { isProjectDependency } from '../core/agent-clis.ts';
import { whyBlocked } from '../core/credentials.ts';
import type { Model } from '../core/model.ts';
import { allProviders } from '../core/providers.ts';
import { type CallingAgent, callingAgent } from './caller.ts';
import { type Candidate, rank, whyChosen, whyUsable, ranksBelowLocalServer } from './choose.ts';
import { localModelNames, probeLocalServers } from './local-servers.ts';
import { missingRemedy, usableModelAt } from './reach.ts';
import { aliasNames, routesOf } from './routes.ts';
import { hasFailedSignIn } from './sign-ins.ts';

export interface UsableModel {
  alias: string;
  model: string;
}

export interface DefaultChoice {
  name: string;
  /** A clause that follows "because". */
  reason: string;
  /** The model that would be the default if it could sign in. The user has not agreed to the move. */
  passedOver?: string;
}

/** Resolves a name, or the default when none is given, to a model that has its key or its program. */
export function resolveModel(config: Config, requested?: string): Model {
  const name = requested?.trim() || defaultModelName(config);
  if (!name) throw new UsageError(noModelMessage(config));
  const routes = routesOf(config, name);
  for (const route of routes) {
    const model = usableModelAt(route);
    if (model) return model;
  }
  throw new UsageError(`The model "${name}" ${missingRemedy(routes)}`);
}

/** Like `resolveModel`, for callers that carry on without one. */
export function findModel(config: Config, requested?: string): Model | undefined {
  return unlessUsageError(() => resolveModel(config, requested));
}

export function defaultModelName(config: Config): string | undefined {
  return chooseDefault(config)?.name;
}

export function chooseDefault(config: Config): DefaultChoice | undefined {
  return chooseDefaultIn(config, callingAgent());
}

export function chooseDefaultIn(config: Config, caller: CallingAgent | undefined): DefaultChoice | undefined {
  if (config.default) return { name: config.default, reason: 'your config names it' };
  const ranked = rankedCandidates(config, caller);
  const [best] = signedInFirst(ranked);
  const passedOver = ranked[0] === best ? undefined : ranked[0]?.model.name;
  if (!best) return undefined;
  if (!passedOver) return { name: best.name, reason: whyChosen(best, caller) };
  return {
    name: best.name,
    reason: `${passedOver} could not sign in, and ${whyUsable(best.model)}`,
    passedOver,
  };
}

/** A sentence on which model is the default and why or, where none is usable, on what to do. */
export function describeDefault(config: Config): string {
  const choice = chooseDefault(config);
  if (!choice) return noModelMessage(config);
  return whyNoDefault(config) ?? `The default is ${choice.name}, because ${choice.reason}.`;
}

/** Undefined while the default is usable. */
export function whyNoDefault(config: Config): string | undefined {
  try {
    resolveModel(config);
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}

/** The default first, then the others in order of preference. */
export function usableModels(config: Config): UsableModel[] {
  const configured = config.default ? candidateFor(config, config.default) : [];
  const others = candidates(config).filter(({ name }) => name !== config.default);
  return [...configured, ...others].map(({ name, model }) => ({ alias: name, model: model.name }));
}

/**
 * The functions above know of local servers only what the last probe found. This probes again where it could change
 * their answer: a server could become the default, or one that they list could have stopped.
 */
export async function refreshLocalServers(config: Config): Promise<void> {
  const couldBeDefault = () => {
    const [best] = candidates(config);
    return !best || ranksBelowLocalServer(best, callingAgent());
  };
  if (localModelNames(config).length > 0 || (!config.default && couldBeDefault()))
    await probeLocalServers(config);
}

function noModelMessage(config: Config): string {
  const blocked = allProviders(config).map(whyBlocked).find(Boolean);
  if (blocked) return `No model is usable. ${blocked}`;
  return `No model is usable. Run \`sidecar setup\`, or set OPENROUTER_API_KEY, GEMINI_API_KEY, OPENAI_API_KEY or ANTHROPIC_API_KEY (in the environment or in ${keysFile()}), or install the Codex or Gemini CLI, or start Ollama or LM Studio, or name your own server's model as "default" in ${configFile()}.`;
}

function candidates(config: Config): Candidate[] {
  return signedInFirst(rankedCandidates(config, callingAgent()));
}

function signedInFirst(ranked: Candidate[]): Candidate[] {
  const failed = ranked.filter(({ model }) => hasFailedSignIn(model));
  return [...ranked.filter((candidate) => !failed.includes(candidate)), ...failed];
}

function rankedCandidates(config: Config, caller: CallingAgent | undefined): Candidate[] {
  const names = [...aliasNames(config), ...localModelNames(config)];
  return rank(
    names.flatMap((name) => candidateFor(config, name)).filter(({ model }) => mayChooseAutomatically(model)),
    caller,
  );
}

/** A project's copy of an agent CLI may be half installed or have no login, so it runs only when the user names it. */
function mayChooseAutomatically(model: Model): boolean {
  return model.kind !== 'cli' || !isProjectDependency(model.program);
}

function candidateFor(config: Config, name: string): Candidate[] {
  const model = findModel(config, name);
  if (!model) return [];
  return [{ name, model, source: Object.hasOwn(config.aliases, name) ? 'alias' : sourceOf(model) }];
}

function sourceOf(model: Model): Candidate['source'] {
  if (model.kind === 'cli') return 'cli';
  return model.provider.keyVariables.length > 0 ? 'key' : 'server';
}

/** The `model` that an agent file asks for, if this user has it. It is only a preference, as others share the file. */
export function preferredModelIfUsable(config: Config, name: string | undefined): string | undefined {
  const model = name ? findModel(config, name) : undefined;
  return model && mayChooseAutomatically(model) ? name : undefined;
}

import { configFile } from '../../base/config/paths.ts';
import type { Config } from '../../base/config/schema.ts';
import { UsageError } from '../../base/errors.ts';
import { type AgentName, AGENTS, isAgentName } from '../core/agent-clis.ts';
import type { ApiModel, CliModel } from '../core/model.ts';
import type { Provider } from '../core/provider.ts';
import { allProviders, findProvider, providerNames } from '../core/providers.ts';
import BUILT_IN_ALIASES from './aliases.json' with { type: 'json' };
import { didYouMean, similarNames } from './similar.ts';
import { storedIds } from './store.ts';

/** One way to call a model (a provider's API or an agent CLI), whether or not the user has the key or the program for it. */
export type Route = ApiModel | (Omit<CliModel, 'program'> & { agent: AgentName });

/** Every way to reach the named model, best first. */
export function routesOf(config: Config, name: string, visited: string[] = []): Route[] {
  if (visited.includes(name)) {
    throw new UsageError(
      `${configFile()}: the aliases ${[...visited, name].join(' -> ')} form a loop. End it with provider/id.`,
    );
  }
  const own = lookUp(config.aliases, name);
  const targets = own ? [own] : lookUp(BUILT_IN_ALIASES, name);
  return (
    targets?.flatMap((target) => routesOf(config, target, [...visited, name])) ?? [parseRoute(config, name)]
  );
}

/** The user's own first, then the built-in ones in order of preference. */
export function aliasNames(config: Config): string[] {
  return [...new Set([...Object.keys(config.aliases), ...Object.keys(BUILT_IN_ALIASES)])];
}

/** The ids that the built-in aliases use at this provider. */
export function builtInIds({ name }: Provider): string[] {
  return Object.values(BUILT_IN_ALIASES)
    .flat()
    .filter((target) => target.startsWith(`${name}/`))
    .map((target) => target.slice(name.length + 1));
}

function lookUp<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.entries(table).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

function parseRoute(config: Config, name: string): Route {
  const [head = '', ...rest] = name.split('/');
  if (head === 'cli') return parseCliRoute(name, rest);
  const id = rest.join('/');
  const provider = findProvider(config, head);
  if (provider && id) return { kind: 'api', name, id, provider };
  throw new UsageError(
    `"${name}" is not a known model.${didYouMean(similarNames(name, knownNames(config)))} Use an alias (${aliasNames(config).join(', ')}), provider/id (providers: ${providerNames(config).join(', ')}) or cli/<agent>.`,
  );
}

function parseCliRoute(name: string, [agent = '', ...rest]: string[]): Route {
  if (!isAgentName(agent))
    throw new UsageError(`"${name}" is not a known model. The agent CLIs are ${cliNames().join(', ')}.`);
  const id = rest.join('/') || undefined;
  // The id becomes an argument of the agent's command line.
  if (id?.startsWith('-'))
    throw new UsageError(`"${name}" is not a known model. An id cannot start with "-".`);
  return { kind: 'cli', name: id ? name : `cli/${agent}`, id, agent };
}

function cliNames(): string[] {
  return Object.keys(AGENTS).map((agent) => `cli/${agent}`);
}

function knownNames(config: Config): string[] {
  const ofProviders = allProviders(config).flatMap((provider) =>
    [...builtInIds(provider), ...storedIds(provider)].map((id) => `${provider.name}/${id}`),
  );
  return [...aliasNames(config), ...cliNames(), ...ofProviders];
}

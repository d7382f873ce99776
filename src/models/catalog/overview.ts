import type { Config } from '../../base/config/schema.ts';
import { keyVariableInUse } from '../core/credentials.ts';
import type { Provider } from '../core/provider.ts';
import { allProviders } from '../core/providers.ts';
import { whyUsable } from './choose.ts';
import { fetchList } from './fetch-list.ts';
import { localServers } from './local-servers.ts';
import {
  chooseDefault,
  type DefaultChoice,
  resolveModel,
  type UsableModel,
  usableModels,
  whyNoDefault,
} from './models.ts';
import { storedIds } from './store.ts';
import { alternativesAmong } from './suggest.ts';
import { isListed } from './validate.ts';

export interface Overview {
  default: DefaultChoice | null;
  remedy?: string;
  models: ModelState[];
  /** The ids that each provider listed when it was last asked. */
  providers: Record<string, string[]>;
}

interface ModelState extends UsableModel {
  /** Why it is usable. */
  reason: string;
  /** Set when its provider's list lacks it. */
  unlisted?: { suggestions: string[] };
}

/** What the user can ask, from the keys, the programs and the stored lists. Makes no request. */
export function overview(config: Config): Overview {
  const lists = [...providersWithKey(config), ...localServers(config)]
    .map((provider) => [provider.name, storedIds(provider)] as const)
    .filter(([, ids]) => ids.length > 0);
  return {
    default: chooseDefault(config) ?? null,
    remedy: whyNoDefault(config),
    models: usableModels(config).map((usable) => stateOf(config, usable)),
    providers: Object.fromEntries(lists),
  };
}

/** Fetches the list of each provider that has a key. Resolves to what went wrong; those keep their earlier list. */
export async function refreshLists(config: Config): Promise<string[]> {
  const listings = await Promise.all(providersWithKey(config).map((provider) => fetchList(provider)));
  return listings.flatMap((listing) => (listing.outcome === 'listed' ? [] : [listing.problem]));
}

function providersWithKey(config: Config): Provider[] {
  return allProviders(config).filter((provider) => keyVariableInUse(provider) && !provider.cloud);
}

function stateOf(config: Config, usable: UsableModel): ModelState {
  const model = resolveModel(config, usable.alias);
  const state = { ...usable, reason: whyUsable(model) };
  if (model.kind === 'cli') return state;
  const ids = storedIds(model.provider);
  if (ids.length === 0 || isListed(model.id, ids)) return state;
  return { ...state, unlisted: { suggestions: alternativesAmong(ids, model) } };
}

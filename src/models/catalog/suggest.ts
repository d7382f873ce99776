import type { ApiModel } from '../core/model.ts';
import { fetchList } from './fetch-list.ts';
import { builtInIds } from './routes.ts';
import { MAX_SUGGESTIONS, similarNames } from './similar.ts';
import { storedIds } from './store.ts';

const TIMEOUT_MS = 3000;

/** Names to try in place of a model that its provider does not have, best first. Never throws. */
export async function suggestModels(model: ApiModel): Promise<string[]> {
  const { provider } = model;
  // Reading the key can fail too.
  const listing = await fetchList(provider, { timeoutMs: TIMEOUT_MS }).catch(() => undefined);
  const ids = listing?.outcome === 'listed' ? listing.ids : [...storedIds(provider), ...builtInIds(provider)];
  return alternativesAmong(ids, model);
}

/** The ids that look like the model's or, where none does, the ones that the built-in aliases use. */
export function alternativesAmong(ids: string[], { id, provider }: ApiModel): string[] {
  const others = ids.filter((other) => other !== id);
  const similar = similarNames(id, others);
  const recommended = builtInIds(provider).filter((other) => others.includes(other));
  const fallback = (recommended.length > 0 ? recommended : others).slice(0, MAX_SUGGESTIONS);
  return (similar.length > 0 ? similar : fallback).map((other) => `${provider.name}/${other}`);
}

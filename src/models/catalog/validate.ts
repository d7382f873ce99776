import { UsageError } from '../../base/errors.ts';
import type { Model } from '../core/model.ts';
import { fetchList, listingError } from './fetch-list.ts';
import { didYouMean } from './similar.ts';
import { alternativesAmong } from './suggest.ts';

/** Throws unless the provider takes the key and lists the model. An agent CLI has no list, so it passes. */
export async function validateModel(model: Model): Promise<void> {
  if (model.kind === 'cli') return;
  const listing = await fetchList(model.provider);
  if (listing.outcome !== 'listed') throw listingError(listing, model.provider);
  if (isListed(model.id, listing.ids)) return;
  throw new UsageError(
    `${model.provider.name} has no model "${model.id}".${didYouMean(alternativesAmong(listing.ids, model))} \`sidecar models ${model.provider.name}\` lists those it has.`,
  );
}

/** Providers take more spellings than they list: without Ollama's `:latest` or Anthropic's date, with OpenRouter's routing. */
export function isListed(id: string, ids: string[]): boolean {
  const bare = id.replace(/:(nitro|floor|online|exacto)$/, '');
  return ids.some(
    (listed) => [id, bare].includes(listed) || listed.replace(/(:latest|-\d{8})$/, '') === bare,
  );
}

import * as z from 'zod/mini';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { contentId } from '../../base/text/hash.ts';
import type { Provider } from '../core/provider.ts';

const listSchema = z.object({ version: z.literal(1), ids: z.array(z.string()) });

/** The model ids that the provider listed when it was last asked. */
export function storedIds(provider: Provider): string[] {
  try {
    return readRecord(listFile(provider), listSchema)?.ids ?? [];
  } catch {
    return [];
  }
}

export function storeIds(provider: Provider, ids: string[]): void {
  if (ids.join('\n') === storedIds(provider).join('\n')) return;
  const record = { version: 1, ids };
  try {
    writeRecord(listFile(provider), record);
  } catch {
    // The list can be fetched again, so a state folder that cannot be written is no reason to stop.
  }
}

/** The file name depends on the address too, so that a provider pointed at another server does not inherit the old one's models. */
function listFile({ name, baseUrl }: Provider): string {
  return statePath('models', `${contentId([name, baseUrl])}.json`);
}

import { loadConfig } from '../../base/config/load.ts';
import type { Config } from '../../base/config/schema.ts';
import { UsageError } from '../../base/errors.ts';
import { fetchList } from '../../models/catalog/fetch-list.ts';
import { resolveModel } from '../../models/catalog/models.ts';
import { routesOf } from '../../models/catalog/routes.ts';
import { addAllowRules, planAllowRules } from './allow-rules.ts';
import { keyProblem, type KeySlot, saveKey } from './keys.ts';
import { autoNotice, type Preferences, savePreferences } from './preferences.ts';

export interface NewKey {
  slot: KeySlot;
  key: string;
  check: boolean;
}

/** Setup without prompts. Validates everything before it writes anything, and resolves to notices for the user. */
export async function setUpUnattended(
  preferences: Preferences & { allowLocalTools?: boolean },
  newKey?: NewKey,
): Promise<string[]> {
  if (preferences.default) requireUsable(loadConfig(), preferences.default, newKey?.slot);
  const rulesPlan = preferences.allowLocalTools ? planAllowRules() : undefined;
  if (newKey) await requireGoodKey(newKey);

  const warning = newKey && (await saveKey(newKey.slot, newKey.key));
  await savePreferences(preferences);
  const rules = rulesPlan && (await addAllowRules(rulesPlan));
  const notice = preferences.mode === 'auto' ? autoNotice(loadConfig().budget) : undefined;
  return [warning, rules, notice].filter((text) => text !== undefined);
}

function requireUsable(config: Config, name: string, filled: KeySlot | undefined): void {
  const getsItsKey = routesOf(config, name).some(
    (route) => route.kind === 'api' && route.provider.name === filled?.provider.name,
  );
  if (!getsItsKey) resolveModel(config, name);
}

async function requireGoodKey({ slot, key, check }: NewKey): Promise<void> {
  const problem = keyProblem(key);
  if (problem) throw new UsageError(`${problem} Nothing was saved.`);
  if (!check) return;
  if (slot.provider.whyNoStoredKey)
    throw new UsageError(`${slot.provider.whyNoStoredKey} Nothing was saved.`);
  const listing = await fetchList(slot.provider, { key });
  if (listing.outcome === 'refused') throw new UsageError(`${listing.problem} Nothing was saved.`);
  if (listing.outcome === 'failed')
    throw new Error(`${listing.problem} Nothing was saved. Add --no-check to store the key unchecked.`);
}

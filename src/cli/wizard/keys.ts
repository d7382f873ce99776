import { confirm, log, password, select } from '@clack/prompts';
import { keysFile } from '../../base/config/keys.ts';
import type { Config } from '../../base/config/schema.ts';
import { fetchList } from '../../models/catalog/fetch-list.ts';
import { usableModels } from '../../models/catalog/models.ts';
import { keyVariableInUse } from '../../models/core/providers.ts';
import { keyProblem, type KeySlot, keySlots, saveKey } from '../../setup/preferences/keys.ts';
import { answer } from './answer.ts';

/** Each key is stored at once, because the models that the next question offers depend on it. */
export async function askForKeys(config: Config): Promise<void> {
  for (let slot = await pickSlot(config); slot; slot = await pickSlot(config)) await askForKey(slot);
}

function pickSlot(config: Config): Promise<KeySlot | null> {
  const providers = keySlots(config).map((slot) => ({
    value: slot,
    label: keyVariableInUse(slot.provider) ? `${slot.provider.name} (replace its key)` : slot.provider.name,
    hint: slot.provider.type === 'openrouter' ? "one key for every vendor's models" : slot.variable,
  }));
  const none = { value: null, label: 'No, go on' };
  const options = usableModels(config).length > 0 ? [none, ...providers] : [...providers, none];
  return answer(select<KeySlot | null>({ message: 'Add an API key?', options }));
}

async function askForKey(slot: KeySlot): Promise<void> {
  const { provider } = slot;
  const typed = await answer(
    password({
      message: `Paste your ${provider.name} key, or leave it empty to go back`,
      validate: (value) => (value?.trim() ? keyProblem(value.trim()) : undefined),
      clearOnError: true,
    }),
  );
  const key = typed.trim();
  if (!key) return;

  log.message(`Checking it with ${new URL(provider.baseUrl).host}…`);
  const listing = await fetchList(provider, { key });
  if (listing.outcome === 'refused') {
    log.error(`${listing.problem} It was not stored.`);
    return;
  }
  if (listing.outcome === 'failed') {
    const message = `${listing.problem} Store the key unchecked?`;
    if (!(await answer(confirm({ message, initialValue: false })))) return;
  }
  const warning = await saveKey(slot, key);
  log.success(`${listing.outcome === 'listed' ? 'The key works. ' : ''}Stored in ${keysFile()}`);
  if (warning) log.warn(warning);
}

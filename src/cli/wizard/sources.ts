import { select } from '@clack/prompts';
import { loadConfig } from '../../base/config/load.ts';
import type { Config } from '../../base/config/schema.ts';
import { usableModels } from '../../models/catalog/models.ts';
import { keyVariableInUse } from '../../models/core/credentials.ts';
import { type KeySlot, keySlots } from '../../setup/preferences/keys.ts';
import { answer } from './answer.ts';
import { askForKey } from './keys.ts';
import { askForOwnServer } from './own-server.ts';

type Source = KeySlot | 'own-server' | null;

/**
 * Each key and server is stored at once, because the models that the next question offers depend on it.
 * Resolves to the model that the user last picked from a server of their own, if any.
 */
export async function askForSources(): Promise<string | undefined> {
  let picked: string | undefined;
  for (;;) {
    const config = loadConfig();
    const source = await pickSource(config);
    if (source === null) return picked;
    if (source === 'own-server') picked = (await askForOwnServer(config)) ?? picked;
    else await askForKey(source);
  }
}

function pickSource(config: Config): Promise<Source> {
  const sources = [
    ...keySlots(config).map((slot) => ({
      value: slot,
      label: keyVariableInUse(slot.provider) ? `${slot.provider.name} (replace its key)` : slot.provider.name,
      hint: slot.provider.type === 'openrouter' ? "one key for every vendor's models" : slot.variable,
    })),
    {
      value: 'own-server' as const,
      label: 'My own server',
      hint: 'vLLM, llama.cpp, any OpenAI-compatible one',
    },
  ];
  const none = { value: null, label: 'No, go on' };
  const options = usableModels(config).length > 0 ? [none, ...sources] : [...sources, none];
  return answer(select<Source>({ message: 'Add an API key or a server?', options }));
}

import { keysFile, storeKey } from '../../base/config/keys.ts';
import type { Config } from '../../base/config/schema.ts';
import { UsageError } from '../../base/errors.ts';
import type { Provider } from '../../models/core/provider.ts';
import { allProviders, findProvider } from '../../models/core/providers.ts';

/** A provider that takes a key, and the variable that a new key goes into. */
export interface KeySlot {
  provider: Provider;
  variable: string;
}

export function keySlots(config: Config): KeySlot[] {
  return allProviders(config).flatMap((provider) =>
    provider.keyVariables.slice(0, 1).map((variable) => ({ provider, variable })),
  );
}

export function keySlotOf(config: Config, providerName: string): KeySlot {
  const slots = keySlots(config);
  const named = findProvider(config, providerName);
  if (named?.keyVariables[0]) return { provider: named, variable: named.keyVariables[0] };
  // The message does not repeat the name, because the user may have passed the key by mistake.
  const names = slots.map(({ provider }) => provider.name).join(', ');
  throw new UsageError(`That is not a provider that takes a key. Choose from: ${names}.`);
}

/** Catches a badly pasted key before it is sent in an HTTP header or saved. */
export function keyProblem(key: string): string | undefined {
  if (!key) return 'The key is empty.';
  if (/[^!-~]|['"`]/.test(key) || /^[A-Z_]+_KEY=/.test(key))
    return 'Give the key alone, without a variable name, spaces, quotes or line breaks.';
  return undefined;
}

/** Resolves to a warning if the environment keeps the stored key from being used. */
export async function saveKey({ provider, variable }: KeySlot, key: string): Promise<string | undefined> {
  await storeKey(variable, key);
  const exported = process.env[variable]?.trim();
  if (!exported || exported === key) return provider.whyNoStoredKey;
  return `${variable} in the environment holds another key, and wins over ${keysFile()}. Unset it to use the stored one.`;
}

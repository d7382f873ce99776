import { keysFile, readKey, readVariable } from '../../base/config/keys.ts';
import { rememberSecret } from '../../repo/secrets/known-values.ts';
import type { Provider } from './provider.ts';

const VARIABLE = /\$\{(\w+)\}/g;

export function providerKey(provider: Provider): string | undefined {
  const key = keyInUse(provider)?.key;
  if (key) rememberSecret(key);
  return key;
}

/** The variable that its key comes from. */
export function keyVariableInUse(provider: Provider): string | undefined {
  return keyInUse(provider)?.variable;
}

function keyInUse({ keyVariables, whyNoStoredKey }: Provider): { variable: string; key: string } | undefined {
  for (const variable of keyVariables) {
    const key = whyNoStoredKey ? readVariable(variable) : readKey(variable);
    if (key) return { variable, key };
  }
  return undefined;
}

export function isUsable(provider: Provider): boolean {
  const { keyVariables, cloud } = provider;
  const canSignIn =
    keyVariables.length === 0 ||
    providerKey(provider) !== undefined ||
    (cloud !== undefined && !cloud.loginRemedy);
  return canSignIn && !whyBadHeader(provider);
}

/** What is wrong with a provider that the user has set up and still cannot use, and the remedy. */
export function whyBlocked(provider: Provider): string | undefined {
  const badHeader = whyBadHeader(provider);
  if (badHeader) return badHeader;
  return provider.keyVariables.some(readKey) && !keyVariableInUse(provider)
    ? provider.whyNoStoredKey
    : undefined;
}

function whyBadHeader(provider: Provider): string | undefined {
  const variable = headerVariables(provider).find((name) => !/^[ -~]+$/.test(readKey(name) ?? ''));
  return (
    variable &&
    `A header of ${provider.name} needs ${variable}, as one line of ASCII. Set it in the environment or in ${keysFile()}.`
  );
}

export function headerVariables({ headers = {} }: Pick<Provider, 'headers'>): string[] {
  return Object.values(headers).flatMap((value) =>
    [...value.matchAll(VARIABLE)].flatMap(([, name]) => name ?? []),
  );
}

export function extraHeaders({ headers = {} }: Provider): [name: string, value: string][] {
  return Object.entries(headers).map(([name, value]) => [
    name,
    value.replace(VARIABLE, (_, variable: string) => secretIn(variable) ?? ''),
  ]);
}

/** Read like a key, and from then on redacted wherever it appears. */
export function secretIn(variable: string): string | undefined {
  const value = readKey(variable);
  if (value) rememberSecret(value);
  return value;
}

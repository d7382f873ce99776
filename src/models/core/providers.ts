import { keysFile, readKey, readVariable } from '../../base/config/keys.ts';
import { configFile } from '../../base/config/paths.ts';
import type { Config, ProviderConfig } from '../../base/config/schema.ts';
import { unlessUsageError, UsageError } from '../../base/errors.ts';
import { BUILT_IN, type BuiltIn } from './built-in-providers.ts';
import { CLOUDS, isCloud } from './clouds.ts';
import { headerVariables } from './credentials.ts';
import type { Provider, ProviderType } from './provider.ts';

/** The vendors' own tools take a base address without the API version; the AI SDK wants it included. */
const VERSION_PATH: Partial<Record<ProviderType, string>> = { anthropic: '/v1', google: '/v1beta' };

export const ADDRESS_VARIABLES = Object.values(BUILT_IN).flatMap(
  ({ baseUrlVariable }) => baseUrlVariable ?? [],
);

export function providerNames(config: Config): string[] {
  return [...new Set([...Object.keys(config.providers), ...Object.keys(BUILT_IN), ...Object.keys(CLOUDS)])];
}

export function findProvider(config: Config, name: string): Provider | undefined {
  if (!providerNames(config).includes(name)) return undefined;
  const own = config.providers[name] ?? {};
  const cloud = cloudOf(name, own);
  const { contextTokens, headers } = own;
  return { name, contextTokens, headers, ...(cloud ? inCloud(cloud, name, own) : atAddress(name, own)) };
}

/** Leaves out a provider whose address is missing or wrong: that is an error only for whoever names it. */
export function allProviders(config: Config): Provider[] {
  return namesInUse(config).flatMap((name) => unlessUsageError(() => findProvider(config, name)) ?? []);
}

/** The variables that the config's clouds and headers read. Known even while the shell has none of them. */
export function accountVariables(config: Config): string[] {
  return namesInUse(config).flatMap((name) => {
    const own = config.providers[name] ?? {};
    const cloud = cloudOf(name, own);
    return [
      ...headerVariables(own),
      ...(cloud ? [...CLOUDS[cloud].keyVariables, ...CLOUDS[cloud].variables] : []),
    ];
  });
}

/** Whether the user gave its address, in the config or in a variable. */
export function hasOwnAddress(config: Config, { name }: Provider): boolean {
  return Boolean(config.providers[name]?.baseUrl || addressFromEnvironment(BUILT_IN[name]));
}

/** Many machines have cloud credentials for other work, so a cloud counts only once the config names it. */
function namesInUse(config: Config): string[] {
  const { review, security, unblock, bmadMethodCheck, plan } = config.autoSkills;
  const models = [
    config.default,
    ...config.fallback,
    ...Object.values(config.aliases),
    ...[review, security, unblock, bmadMethodCheck, plan].map(({ model }) => model),
  ];
  return providerNames(config).filter(
    (name) =>
      !isCloud(name) || name in config.providers || models.some((model) => model?.startsWith(`${name}/`)),
  );
}

/** An entry with an address and no type is an OpenAI-compatible server, whatever it is called. */
function cloudOf(name: string, own: ProviderConfig): keyof typeof CLOUDS | undefined {
  const type = own.type ?? (own.baseUrl ? '' : name);
  return isCloud(type) ? type : undefined;
}

function inCloud(type: keyof typeof CLOUDS, name: string, own: ProviderConfig): Omit<Provider, 'name'> {
  const keyVariables = own.apiKeyEnv ? [own.apiKeyEnv] : CLOUDS[type].keyVariables;
  const { address, ...cloud } = CLOUDS[type].locate(own, name, keyVariables.some(readKey));
  return { type, keyVariables, cloud, ...splitAddress(address) };
}

function atAddress(name: string, own: ProviderConfig): Omit<Provider, 'name'> {
  const builtIn = BUILT_IN[name] ?? (own.baseUrl || !own.type ? undefined : BUILT_IN[own.type]);
  const type = own.type ?? builtIn?.type ?? 'openai-compatible';
  const address = own.baseUrl || addressFromEnvironment(builtIn) || builtIn?.baseUrl;
  if (!address) {
    throw new UsageError(
      `${configFile()}: providers.${name}.baseUrl is missing. Expected an address such as http://127.0.0.1:8000/v1.`,
    );
  }
  if (/^\w+:\/\/[^/?]*@/.test(address))
    throw new UsageError(
      `The address of ${name} holds a user name. Take it out, and send it in providers.${name}.headers as "Authorization".`,
    );
  const { baseUrl: given, query } = splitAddress(address);
  const baseUrl = /\/v\d\w*$/.test(given) ? given : given + (VERSION_PATH[type] ?? '');
  const isHostsGateway =
    !own.baseUrl &&
    builtIn !== undefined &&
    builtIn.isHostsVariable?.() === true &&
    baseUrl !== builtIn.baseUrl;
  return {
    type,
    baseUrl,
    query,
    keyVariables: own.apiKeyEnv ? [own.apiKeyEnv] : (builtIn?.keyVariables ?? []),
    whyNoStoredKey: isHostsGateway
      ? `${builtIn.baseUrlVariable} names a gateway that may be meant for your agent alone, so a key from ${keysFile()} is not sent there. Set providers.${name}.baseUrl in ${configFile()} to where that key belongs: ${builtIn.baseUrl}, or the gateway.`
      : undefined,
  };
}

function splitAddress(address: string): Pick<Provider, 'baseUrl' | 'query'> {
  const [, path = '', query] = /^([^?#]*)(?:\?([^#]+))?/.exec(address) ?? [];
  return { baseUrl: path.replace(/(\/chat\/completions)?\/*$/, ''), query };
}

function addressFromEnvironment(builtIn: BuiltIn | undefined): string | undefined {
  const value = builtIn?.baseUrlVariable && readVariable(builtIn.baseUrlVariable);
  return value ? (builtIn.toBaseUrl?.(value) ?? value) : undefined;
}

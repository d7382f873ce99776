import { readKey } from '../../base/config/keys.ts';
import { configFile } from '../../base/config/paths.ts';
import type { Config, ProviderConfig } from '../../base/config/schema.ts';
import { unlessUsageError, UsageError } from '../../base/errors.ts';
import { rememberSecret } from '../../repo/secrets/known-values.ts';
import { ollamaBaseUrl } from './ollama-host.ts';

export type ProviderType = NonNullable<ProviderConfig['type']>;

export interface Provider {
  name: string;
  type: ProviderType;
  baseUrl: string;
  /** The environment variables that may hold its key, in order of preference. Empty for a server that needs none. */
  keyVariables: string[];
  contextTokens?: number;
}

interface BuiltIn extends Omit<Provider, 'name'> {
  baseUrlVariable?: string;
  /** For a variable that holds something other than a whole address. */
  toBaseUrl?: (value: string) => string;
}

const BUILT_IN: Record<string, BuiltIn> = {
  openrouter: {
    type: 'openrouter',
    baseUrl: 'https://openrouter.ai/api/v1',
    baseUrlVariable: 'OPENROUTER_BASE_URL',
    keyVariables: ['OPENROUTER_API_KEY'],
  },
  openai: {
    type: 'openai',
    baseUrl: 'https://api.openai.com/v1',
    baseUrlVariable: 'OPENAI_BASE_URL',
    keyVariables: ['OPENAI_API_KEY'],
  },
  google: {
    type: 'google',
    baseUrl: 'https://generativelanguage.googleapis.com/v1beta',
    baseUrlVariable: 'GOOGLE_GEMINI_BASE_URL',
    keyVariables: ['GEMINI_API_KEY', 'GOOGLE_GENERATIVE_AI_API_KEY', 'GOOGLE_API_KEY'],
  },
  anthropic: {
    type: 'anthropic',
    baseUrl: 'https://api.anthropic.com/v1',
    baseUrlVariable: 'ANTHROPIC_BASE_URL',
    keyVariables: ['ANTHROPIC_API_KEY'],
  },
  deepseek: {
    type: 'openai-compatible',
    baseUrl: 'https://api.deepseek.com/v1',
    baseUrlVariable: 'DEEPSEEK_BASE_URL',
    keyVariables: ['DEEPSEEK_API_KEY'],
  },
  ollama: {
    type: 'openai-compatible',
    baseUrl: 'http://127.0.0.1:11434/v1',
    baseUrlVariable: 'OLLAMA_HOST',
    toBaseUrl: ollamaBaseUrl,
    keyVariables: [],
  },
  lmstudio: { type: 'openai-compatible', baseUrl: 'http://127.0.0.1:1234/v1', keyVariables: [] },
};

/** The vendors' own tools take a base address without the API version; the AI SDK wants it included. */
const VERSION_PATH: Partial<Record<ProviderType, string>> = { anthropic: '/v1', google: '/v1beta' };

export function providerNames(config: Config): string[] {
  return [...new Set([...Object.keys(config.providers), ...Object.keys(BUILT_IN)])];
}

export function findProvider(config: Config, name: string): Provider | undefined {
  if (!providerNames(config).includes(name)) return undefined;
  const own = config.providers[name];
  const builtIn = BUILT_IN[name] ?? (own?.baseUrl || !own?.type ? undefined : BUILT_IN[own.type]);
  const type = own?.type ?? builtIn?.type ?? 'openai-compatible';
  const baseUrl = (own?.baseUrl || addressFromEnvironment(builtIn) || builtIn?.baseUrl)?.replace(/\/+$/, '');
  if (!baseUrl) {
    throw new UsageError(
      `${configFile()}: providers.${name}.baseUrl is missing. Expected an address such as http://127.0.0.1:8000/v1.`,
    );
  }
  return {
    name,
    type,
    contextTokens: own?.contextTokens,
    baseUrl: /\/v\d\w*$/.test(baseUrl) ? baseUrl : baseUrl + (VERSION_PATH[type] ?? ''),
    keyVariables: own?.apiKeyEnv ? [own.apiKeyEnv] : (builtIn?.keyVariables ?? []),
  };
}

/** Leaves out a provider whose address is missing or wrong: that is an error only for whoever names it. */
export function allProviders(config: Config): Provider[] {
  return providerNames(config).flatMap((name) => unlessUsageError(() => findProvider(config, name)) ?? []);
}

export const ADDRESS_VARIABLES = Object.values(BUILT_IN).flatMap(
  ({ baseUrlVariable }) => baseUrlVariable ?? [],
);

/** Whether the user gave its address, in the config or in a variable. */
export function hasOwnAddress(config: Config, { name }: Provider): boolean {
  return Boolean(config.providers[name]?.baseUrl || addressFromEnvironment(BUILT_IN[name]));
}

export function providerKey(provider: Provider): string | undefined {
  const key = provider.keyVariables.map(readKey).find(Boolean);
  if (key) rememberSecret(key);
  return key;
}

export function isUsable(provider: Provider): boolean {
  return provider.keyVariables.length === 0 || providerKey(provider) !== undefined;
}

/** The variable that its key comes from. */
export function keyVariableInUse(provider: Provider): string | undefined {
  return provider.keyVariables.find(readKey);
}

function addressFromEnvironment(builtIn: BuiltIn | undefined): string | undefined {
  const value = builtIn?.baseUrlVariable && process.env[builtIn.baseUrlVariable]?.trim();
  return value ? (builtIn.toBaseUrl?.(value) ?? value) : undefined;
}

import path from 'node:path';
import { parse } from 'smol-toml';
import * as z from 'zod';
import { homeDir } from '../../../base/config/paths.ts';
import { messageOf, UsageError } from '../../../base/errors.ts';
import { readText } from '../../../base/files/text.ts';

type Settings = Record<string, unknown>;

interface Carried {
  settings: Settings;
  env: Record<string, string>;
}

/** These settings choose the model and the login, and none of them widens what the model may do. */
const CARRIED_KEYS = [
  'model',
  'model_provider',
  'model_reasoning_effort',
  'model_context_window',
  'model_catalog_json',
  'openai_base_url',
  'chatgpt_base_url',
  'cli_auth_credentials_store',
  'forced_login_method',
  'forced_chatgpt_workspace_id',
];

const providerSchema = z.looseObject({
  experimental_bearer_token: z.string().optional(),
  http_headers: z.record(z.string(), z.string()).default({}),
  env_http_headers: z.record(z.string(), z.string()).default({}),
});

const configSchema = z.looseObject({
  model_provider: z.string().default('openai'),
  model_providers: z.record(z.string(), providerSchema).default({}),
});

/** The part of the user's Codex config that must survive `--ignore-user-config`. */
export function userModelConfig(): Carried {
  const config = readConfig(
    path.join(process.env.CODEX_HOME || path.join(homeDir(), '.codex'), 'config.toml'),
  );
  const settings = Object.fromEntries(Object.entries(config).filter(([key]) => CARRIED_KEYS.includes(key)));
  const provider = config.model_providers[config.model_provider];
  if (!provider) return { settings, env: {} };
  const carried = moveSecretsToEnv(provider);
  return {
    settings: { ...settings, model_providers: { [config.model_provider]: carried.settings } },
    env: carried.env,
  };
}

export function configArgs(settings: Settings): string[] {
  return Object.entries(settings).flatMap(([key, value]) => ['-c', `${key}=${inlineToml(value)}`]);
}

function readConfig(file: string): z.infer<typeof configSchema> {
  try {
    return configSchema.parse(parse(readText(file) ?? ''));
  } catch (error) {
    throw new UsageError(`Fix ${file}, which cannot be read: ${messageOf(error)}`);
  }
}

/** Secrets go in the environment, because every user of the machine can read a command line. */
function moveSecretsToEnv(provider: z.infer<typeof providerSchema>): Carried {
  const { experimental_bearer_token: token, http_headers: headers, ...settings } = provider;
  const env: Carried['env'] = {};
  const variableFor = (secret: string) => {
    const name = `SIDECAR_PROVIDER_SECRET_${Object.keys(env).length}`;
    env[name] = secret;
    return name;
  };
  if (token) settings.env_key ??= variableFor(token);
  for (const [name, value] of Object.entries(headers)) settings.env_http_headers[name] ??= variableFor(value);
  return { settings, env };
}

/** The TOML library writes whole documents only. */
function inlineToml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inlineToml).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const pairs = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}=${inlineToml(item)}`);
  return `{${pairs.join(',')}}`;
}

import { saveConfig } from '../../base/config/save.ts';
import type { Config } from '../../base/config/schema.ts';
import { fetchList } from '../../models/catalog/fetch-list.ts';
import type { Provider } from '../../models/core/provider.ts';
import { saveKey } from './keys.ts';

const NAME = 'my-server';

export interface OwnServer {
  provider: Provider;
  key: string | undefined;
  models: string[];
}

export function addressProblem(address: string): string | undefined {
  const url = parseAddress(address);
  if (!url || !/^https?:$/.test(url.protocol)) return 'Expected an address such as http://127.0.0.1:8000/v1.';
  // The address goes into the config, which is not private.
  if (url.username || url.password || url.search) return 'Give the address without a password, key or "?".';
  return undefined;
}

/** Asks the OpenAI-compatible server at a valid `address` for its models. Resolves to a problem if it gives none. */
export async function findServer(
  config: Config,
  address: string,
  key: string | undefined,
): Promise<OwnServer | { problem: string }> {
  const baseUrl = baseUrlOf(address);
  const provider: Provider = {
    name: nameFor(config, baseUrl),
    type: 'openai-compatible',
    baseUrl,
    keyVariables: [],
  };
  const listing = await fetchList(provider, { key });
  const server = `The server at ${baseUrl}`;
  if (listing.outcome === 'listed') {
    if (listing.ids.length > 0) return { provider, key, models: listing.ids };
    return { problem: `${server} lists no model. Load one there, then try again.` };
  }
  if (listing.outcome === 'refused' && !key) return { problem: `${server} needs a key.` };
  const remedy =
    listing.outcome === 'failed'
      ? ' Check the address, and that an OpenAI-compatible server runs there.'
      : '';
  return { problem: listing.problem.replace(provider.name, () => server) + remedy };
}

/** Stores the server, its key, and an alias for `model` with the server's name. Resolves to any warning about the key. */
export async function saveServer({ provider, key }: OwnServer, model: string): Promise<string | undefined> {
  const { name, baseUrl } = provider;
  const variable = `${name.toUpperCase().replaceAll('-', '_')}_API_KEY`;
  const warning = key ? await saveKey({ provider, variable }, key) : undefined;
  await saveConfig([
    [['providers', name, 'baseUrl'], baseUrl],
    [['providers', name, 'apiKeyEnv'], key ? variable : undefined],
    [['aliases', name], `${name}/${model}`],
  ]);
  return warning;
}

function parseAddress(address: string): URL | undefined {
  const text = address.includes('://') ? address : `http://${address}`;
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** People paste a bare host, or a whole endpoint from their server's manual. */
function baseUrlOf(address: string): string {
  const { origin = '', pathname = '' } = parseAddress(address) ?? {};
  if (pathname === '/') return `${origin}/v1`;
  return origin + pathname.replace(/(\/chat\/completions|\/models)?\/*$/, '');
}

/** The first name that is free, or that this address already has. */
function nameFor({ providers, aliases }: Config, baseUrl: string): string {
  for (let number = 1; ; number++) {
    const name = number === 1 ? NAME : `${NAME}-${number}`;
    if (providers[name]?.baseUrl === baseUrl || !(name in providers || name in aliases)) return name;
  }
}

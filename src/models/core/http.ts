import type * as Undici from 'undici';
import { extraHeaders } from './credentials.ts';
import type { Provider } from './provider.ts';

const PROXY_VARIABLES = ['HTTPS_PROXY', 'https_proxy', 'HTTP_PROXY', 'http_proxy'];

/** Node's own `fetch` gives up on a server that has been silent for this long. */
const BUILT_IN_PATIENCE_SECONDS = 300;

const agents: { proxied?: unknown; direct?: unknown } = {};

/** `fetch` that honours HTTP_PROXY, HTTPS_PROXY and NO_PROXY. This machine's own servers are always reached directly. */
export async function httpFetch(
  url: string | URL,
  init?: RequestInit,
  silenceSeconds = 0,
): Promise<Response> {
  // Node 20 can lose a connection that is reset at once. With nothing to wait for, it would exit 0 before any time limit.
  const keepAlive = setInterval(() => undefined, 60_000);
  try {
    return await send(url, init, silenceSeconds);
  } finally {
    clearInterval(keepAlive);
  }
}

/** `httpFetch` with the provider's query and headers. */
export function providerFetch(
  provider: Provider,
  address: string | URL,
  init: RequestInit,
  silenceSeconds?: number,
): Promise<Response> {
  const url = new URL(address);
  const own = [...new URLSearchParams(provider.query).keys()];
  for (const name of own.filter((each) => url.searchParams.has(each))) url.searchParams.delete(name);
  url.search = [url.search, provider.query].filter(Boolean).join('&');
  const headers = new Headers(init.headers);
  for (const [name, value] of extraHeaders(provider)) headers.set(name, value);
  return httpFetch(url.href, { ...init, headers: [...headers] }, silenceSeconds);
}

async function send(
  url: string | URL,
  init: RequestInit | undefined,
  silenceSeconds: number,
): Promise<Response> {
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);
  const isProxied = !isLoopback && PROXY_VARIABLES.some((name) => process.env[name]);
  if (!isProxied && silenceSeconds < BUILT_IN_PATIENCE_SECONDS) return fetch(url, init);

  const { default: undici } = (await import('undici')) as unknown as { default: typeof Undici };
  // Each caller has a time limit of its own.
  const unlimited = { headersTimeout: 0, bodyTimeout: 0 };
  const dispatcher = isProxied
    ? (agents.proxied ??= new undici.EnvHttpProxyAgent(unlimited))
    : (agents.direct ??= new undici.Agent(unlimited));
  // An agent works only with the fetch of its own undici version; the two differ in their types alone.
  const ownFetch = undici.fetch as unknown as (input: unknown, init: object) => Promise<Response>;
  return ownFetch(url, { ...init, dispatcher });
}

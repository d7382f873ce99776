import { subscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import type * as Undici from 'undici';
import { extraHeaders } from './credentials.ts';
import type { Provider } from './provider.ts';
import { proxyAgent, proxyFor } from './proxy.ts';

/** Node's own `fetch` gives up on a server that has been silent for this long. */
const BUILT_IN_PATIENCE_SECONDS = 300;

subscribe('undici:client:connected', (message) => repeatMissedClose((message as { socket: Socket }).socket));

/** `fetch` that honours HTTP_PROXY, HTTPS_PROXY and NO_PROXY. */
export async function httpFetch(
  url: string | URL,
  init?: RequestInit,
  silenceSeconds = 0,
): Promise<Response> {
  const proxy = proxyFor(new URL(url));
  if (!proxy && silenceSeconds < BUILT_IN_PATIENCE_SECONDS) return fetch(url, init);

  const { default: undici } = (await import('undici')) as unknown as { default: typeof Undici };
  // Each caller has a time limit of its own.
  const unlimited = { headersTimeout: 0, bodyTimeout: 0 };
  const dispatcher = proxy ? proxyAgent(undici, proxy, init?.signal, unlimited) : new undici.Agent(unlimited);
  // An agent works only with the fetch of its own undici version; the two differ in their types alone.
  const ownFetch = undici.fetch as unknown as (input: unknown, init: object) => Promise<Response>;
  return ownFetch(url, { ...init, dispatcher });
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

/**
 * Undici 6, which is also the `fetch` of Node 20 and 22, listens to its first connection only after it has compiled
 * its parser. If the server hangs up before that, as a forwarded port with nothing behind it does, the request hangs.
 */
function repeatMissedClose(socket: Socket): void {
  if (!socket.destroyed) return;
  const timer = setTimeout(() => socket.emit('close'));
  socket.once('close', () => clearTimeout(timer));
}

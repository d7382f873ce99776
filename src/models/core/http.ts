import type * as Undici from 'undici';

const PROXY_VARIABLES = ['HTTPS_PROXY', 'https_proxy', 'HTTP_PROXY', 'http_proxy'];

let proxyAgent: unknown;

/** `fetch` that honours HTTP_PROXY, HTTPS_PROXY and NO_PROXY. This machine's own servers are always reached directly. */
export const httpFetch: typeof fetch = async (input, init) => {
  // Node 20 can lose a connection that is reset at once. With nothing to wait for, it would exit 0 before any time limit.
  const keepAlive = setInterval(() => undefined, 60_000);
  try {
    return await send(input, init);
  } finally {
    clearInterval(keepAlive);
  }
};

async function send(...[input, init]: Parameters<typeof fetch>): Promise<Response> {
  const { hostname } = new URL(input instanceof Request ? input.url : input);
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  if (isLoopback || !PROXY_VARIABLES.some((name) => process.env[name])) return fetch(input, init);

  const { default: undici } = (await import('undici')) as unknown as { default: typeof Undici };
  proxyAgent ??= new undici.EnvHttpProxyAgent();
  // A proxy agent works only with the fetch of its own undici version; the two differ in their types alone.
  const ownFetch = undici.fetch as unknown as (input: unknown, init: object) => Promise<Response>;
  return ownFetch(input, { ...init, dispatcher: proxyAgent });
}

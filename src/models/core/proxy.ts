import { unescape } from 'node:querystring';
import type * as Undici from 'undici';

type Target = Undici.Dispatcher.ConnectOptions;
type Tunnel = Undici.Dispatcher.ConnectData;

interface Proxy {
  variable: string;
  url: URL;
}

const FOR_HTTP = ['http_proxy', 'HTTP_PROXY'];
const FOR_HTTPS = ['https_proxy', 'HTTPS_PROXY', ...FOR_HTTP];
const TUNNEL_TIMEOUT_MS = 20_000;

/** The request got no further than the proxy. The message gives the cause and the remedy, and never a password. */
export class ProxyError extends Error {
  override name = 'ProxyError';
}

/** The proxy that the environment names for this address. This machine's own servers have none. */
export function proxyFor({ protocol, hostname }: URL): Proxy | undefined {
  if (/^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)) return undefined;
  const variable = (protocol === 'https:' ? FOR_HTTPS : FOR_HTTP).find((name) => process.env[name]);
  const value = variable && process.env[variable];
  if (!value) return undefined;
  // As in curl, `host:port` means an HTTP proxy.
  const address = value.includes('://') ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return { variable, url: new URL(address) };
  throw new ProxyError(
    `${variable} is not the address of an HTTP proxy. Give it one such as http://proxy:8080, or unset it`,
  );
}

/** An agent for one request, which goes through the proxy unless NO_PROXY excepts its host. */
export function proxyAgent(
  undici: typeof Undici,
  proxy: Proxy,
  signal: AbortSignal | null | undefined,
  timeouts: Undici.Agent.Options,
): Undici.Dispatcher {
  const { origin, username, password } = proxy.url;
  const login = Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64');
  const options = {
    ...timeouts,
    httpProxy: origin,
    httpsProxy: origin,
    ...(username && { token: `Basic ${login}` }),
    clientFactory(url: URL, poolOptions: object) {
      const pool = new undici.Pool(url, { ...poolOptions, headersTimeout: TUNNEL_TIMEOUT_MS });
      const connect = pool.connect.bind(pool);
      return Object.assign(pool, {
        connect: (target: Target) => checkTunnel(connect({ ...target, signal }), proxy),
      });
    },
  };
  return withoutWarnings(() => new undici.EnvHttpProxyAgent(options));
}

/** If undici saw its own error for a proxy that hangs up, it would reconnect without pause or end. */
async function checkTunnel(opening: Promise<Tunnel>, { variable, url }: Proxy): Promise<Tunnel> {
  const proxy = `the proxy at ${url.origin}`;
  const remedy = `Check ${variable}, or add the host to NO_PROXY`;
  const tunnel = await opening.catch((cause: unknown) => {
    throw new ProxyError(`${proxy} opened no connection. ${remedy}`, { cause });
  });
  if (tunnel.statusCode === 200) return tunnel;
  tunnel.socket.on('error', () => undefined).destroy();
  throw new ProxyError(
    tunnel.statusCode === 407
      ? `${proxy} wants a login. Check that ${variable} has it, as in http://user:password@proxy:8080`
      : `${proxy} answered with HTTP ${tunnel.statusCode}. ${remedy}`,
  );
}

/** Undici 6 calls its proxy agent experimental, on the user's terminal. */
function withoutWarnings<T>(create: () => T): T {
  const emitWarning = process.emitWarning.bind(process);
  process.emitWarning = () => undefined;
  try {
    return create();
  } finally {
    process.emitWarning = emitWarning;
  }
}

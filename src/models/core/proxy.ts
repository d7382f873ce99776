import type * as Undici from 'undici';

type Target = Undici.Dispatcher.ConnectOptions;
type Tunnel = Undici.Dispatcher.ConnectData;

/** The first that is set wins. */
const VARIABLES = { httpProxy: ['http_proxy', 'HTTP_PROXY'], httpsProxy: ['https_proxy', 'HTTPS_PROXY'] };

class ProxyError extends Error {
  override name = 'ProxyError';
}

/** Why a request got no further than the proxy, if that is what happened. It never quotes a password. */
export function proxyProblem(error: unknown): string | undefined {
  if (error instanceof ProxyError) return error.message;
  return error instanceof Error ? proxyProblem(error.cause) : undefined;
}

export function hasProxy(): boolean {
  return Object.values(VARIABLES).some((names) => names.some((name) => process.env[name]));
}

/** Routes requests as HTTP_PROXY, HTTPS_PROXY and NO_PROXY say. */
export function proxyAgent(undici: typeof Undici, options: Undici.Agent.Options): Undici.Dispatcher {
  const clientFactory = (proxy: URL, poolOptions: object) => {
    const pool = new undici.Pool(proxy, poolOptions);
    const connect = pool.connect.bind(pool);
    return Object.assign(pool, { connect: (target: Target) => checkTunnel(connect(target), proxy) });
  };
  const addresses = {
    httpProxy: addressIn(VARIABLES.httpProxy),
    httpsProxy: addressIn(VARIABLES.httpsProxy),
  };
  const all = { ...options, ...addresses, clientFactory };
  return withoutWarnings(() => new undici.EnvHttpProxyAgent(all));
}

/** As in curl, `host:port` means an HTTP proxy. */
function addressIn(names: string[]): string | undefined {
  const name = names.find((each) => process.env[each]);
  const value = name && process.env[name];
  if (!value) return undefined;
  const address = value.includes('://') ? value : `http://${value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return address;
  throw new ProxyError(`${name} is not the address of an HTTP proxy, such as http://proxy:8080`);
}

/** If undici saw its own error for a proxy that hangs up, it would reconnect without pause or end. */
async function checkTunnel(opening: Promise<Tunnel>, proxy: URL): Promise<Tunnel> {
  const tunnel = await opening.catch((error: unknown) => {
    throw new ProxyError(`the proxy at ${proxy.origin} opened no connection`, { cause: error });
  });
  if (tunnel.statusCode === 200) return tunnel;
  tunnel.socket.on('error', () => undefined).destroy();
  throw new ProxyError(`the proxy at ${proxy.origin} answered with HTTP ${tunnel.statusCode}`);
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

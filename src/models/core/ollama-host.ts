import { UsageError } from '../../base/errors.ts';

const OLLAMA_PORT = 11434;

/** Reads `OLLAMA_HOST` as Ollama does: the scheme, the host and the port may each be left out. */
export function ollamaBaseUrl(value: string): string {
  const address = value.includes('://') ? value : withDefaults(value);
  if (!/^https?:/.test(address) || !URL.canParse(address))
    throw new UsageError(`OLLAMA_HOST is "${value}". Expected an address such as 127.0.0.1:${OLLAMA_PORT}.`);
  const url = new URL(address);
  // The same variable tells the server where to listen, and "everywhere" is no address to connect to.
  if (['0.0.0.0', '[::]'].includes(url.hostname)) url.hostname = '127.0.0.1';
  return `${url.href.replace(/(\/v1)?\/*$/, '')}/v1`;
}

function withDefaults(value: string): string {
  const [hostAndPort = '', ...path] = value.split('/');
  const host = hostAndPort.replace(/:\d+$/, '');
  const port = hostAndPort.slice(host.length) || `:${OLLAMA_PORT}`;
  return [`http://${host || '127.0.0.1'}${port}`, ...path].join('/');
}

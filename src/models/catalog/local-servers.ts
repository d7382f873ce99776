import type { Config } from '../../base/config/schema.ts';
import type { Provider } from '../core/provider.ts';
import { allProviders, hasOwnAddress } from '../core/providers.ts';
import { storedIds, storeIds } from './store.ts';

const PROBE_TIMEOUT_MS = 1000;
/** Enough to choose from, few enough for an offer. The others can still be named. */
const MODELS_PER_SERVER = 3;
/** These cannot hold a conversation or, like Ollama's cloud models, are not local. */
const UNSUITABLE = /embed|rerank|whisper|[:-]cloud$/i;
const MADE_FOR_CODE = /code|devstral/i;

/** The names of the best models on the servers that ran at the last probe. */
export function localModelNames(config: Config): string[] {
  return localServers(config).flatMap((server) =>
    storedIds(server)
      .filter((id) => !UNSUITABLE.test(id))
      .sort((a, b) => Number(MADE_FOR_CODE.test(b)) - Number(MADE_FOR_CODE.test(a)))
      .slice(0, MODELS_PER_SERVER)
      .map((id) => `${server.name}/${id}`),
  );
}

/** Records which servers run now, and with which models. */
export async function probeLocalServers(config: Config): Promise<void> {
  await Promise.all(
    localServers(config).map(async (server) => {
      const { fetchList } = await import('./fetch-list.ts');
      const { outcome } = await fetchList(server, { timeoutMs: PROBE_TIMEOUT_MS });
      if (outcome !== 'listed') storeIds(server, []);
    }),
  );
}

/** Ollama, LM Studio, and the user's own servers that need no key. */
export function localServers(config: Config): Provider[] {
  const mayGuess = process.env.SIDECAR_FIND_LOCAL_SERVERS !== '0';
  return allProviders(config).filter(
    (provider) => provider.keyVariables.length === 0 && (mayGuess || hasOwnAddress(config, provider)),
  );
}

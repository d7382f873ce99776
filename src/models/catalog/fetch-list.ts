import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { parseJson } from '../../base/files/records.ts';
import { providerKey } from '../core/credentials.ts';
import { providerFetch } from '../core/http.ts';
import { obstacleIn } from '../core/obstacles.ts';
import type { Provider } from '../core/provider.ts';
import { LIST_FORMATS, type ListFormat, type ListPage } from './list-formats.ts';
import { storeIds } from './store.ts';

export type Listing = { outcome: 'listed'; ids: string[] } | Failure;

interface Failure {
  /** `refused` means that the key is wrong; after `failed`, it may be right or wrong. */
  outcome: 'refused' | 'failed';
  problem: string;
}

const TIMEOUT_MS = 10_000;
/** Ids reach prompts and terminals, so one with spaces or control characters is dropped. */
const MODEL_ID = /^[!-~]{1,200}$/;

const HANG_UPS = ['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'];

const systemError = z.object({ cause: z.object({ code: z.string() }) });

/** Asks a provider which models it has, and stores the answer. A request that fails is an outcome, not an error. */
export async function fetchList(
  provider: Provider,
  { key = providerKey(provider), timeoutMs = TIMEOUT_MS } = {},
): Promise<Listing> {
  const format = LIST_FORMATS[provider.type];
  if (!format)
    return failed(
      provider,
      `has no list of models. \`sidecar doctor --model ${provider.name}/ID\` tries one`,
    );
  const { headers, keyPath, page: pageSchema, query } = format;
  const signal = AbortSignal.timeout(timeoutMs);
  // A redirect would carry the key's header to another server.
  const get = (path: string) =>
    providerFetch(provider, `${provider.baseUrl}/${path}`, {
      headers: headers(key),
      signal,
      redirect: 'manual',
    });

  try {
    const keyAnswer = key && keyPath ? await get(keyPath) : undefined;
    await keyAnswer?.body?.cancel();
    // A proxy may serve the model list but not the key endpoint, so a 404 is not a failure.
    if (keyAnswer && !keyAnswer.ok && keyAnswer.status !== 404)
      return httpFailure(provider, format, keyAnswer);

    const ids: string[] = [];
    for (let next: ListPage['next'] = {}; next;) {
      const search = new URLSearchParams({ ...query, ...next }).toString();
      const response = await get(search ? `models?${search}` : 'models');
      const page: ListPage | undefined = pageSchema.safeParse(parseJson(await response.text())).data;
      if (!response.ok) return httpFailure(provider, format, response);
      if (!page) return failed(provider, 'did not answer with a list of models');
      ids.push(...page.ids.filter((id) => MODEL_ID.test(id)));
      next = page.next;
    }
    storeIds(provider, ids);
    return { outcome: 'listed', ids };
  } catch (error) {
    if (signal.aborted) return failed(provider, 'did not answer in time');
    const reason = obstacleIn(error) ?? networkProblem(error);
    return failed(provider, reason ? `could not be reached: ${reason}` : 'could not be reached');
  }
}

/** Only the code: the message of a failed request can quote its headers. */
function networkProblem(error: unknown): string | undefined {
  const code = systemError.safeParse(error).data?.cause.code;
  return code && HANG_UPS.includes(code) ? 'it closed the connection' : code;
}

/** For a caller that cannot go on without the list. */
export function listingError({ outcome, problem }: Failure, { cloud }: Provider): Error {
  if (cloud) return new UsageError(problem);
  return outcome === 'refused'
    ? new UsageError(`${problem} Run \`sidecar setup\` to store another.`)
    : new Error(`${problem} Check its address and the network, then try again.`);
}

function httpFailure(provider: Provider, { badKeyStatuses }: ListFormat, { status }: Response): Failure {
  return badKeyStatuses.includes(status)
    ? { outcome: 'refused', problem: `${provider.name} refused the key (HTTP ${status}).` }
    : failed(provider, `answered with HTTP ${status}`);
}

function failed({ name }: Provider, what: string): Failure {
  return { outcome: 'failed', problem: `${name} ${what}.` };
}

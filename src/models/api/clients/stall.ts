import { providerFetch } from '../../core/http.ts';
import type { Provider } from '../../core/provider.ts';

export class StallError extends Error {
  override name = 'StallError';
}

/** A `fetch` that gives up on a server once it has sent nothing for this long. Time spent in tools does not count. */
export function fetchUnlessStalled(provider: Provider, seconds: number): typeof fetch {
  return async (input, init) => {
    const stalled = new AbortController();
    const timer = setTimeout(
      () => stalled.abort(new StallError(`nothing arrived for ${seconds} seconds`)),
      seconds * 1000,
    ).unref();
    const signal = AbortSignal.any([stalled.signal, ...(init?.signal ? [init.signal] : [])]);
    const url = input instanceof Request ? input.url : input;
    const response = await providerFetch(provider, url, { ...init, signal }, seconds);
    const watch = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, controller) {
        timer.refresh();
        controller.enqueue(chunk);
      },
      flush: () => clearTimeout(timer),
    });
    const { status, statusText, headers } = response;
    return new Response(response.body?.pipeThrough(watch), { status, statusText, headers: [...headers] });
  };
}

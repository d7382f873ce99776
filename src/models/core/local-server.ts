import * as z from 'zod';
import { providerKey } from './credentials.ts';
import { providerFetch } from './http.ts';
import type { ApiModel } from './model.ts';
import { isListedService } from './prices.ts';

// What a self-hosted server says of a model's window. Its name and port tell nothing, so each kind's question is put.

export interface Served {
  /** The window that the model is loaded with. */
  loadedTokens?: number;
  /** Only Ollama loads a model with the window that a request asks for. */
  ollama?: { maxTokens?: number; defaultTokens?: number };
}

type Ask = <T>(path: string, schema: z.ZodType<T>, body?: object) => Promise<T | undefined>;

const TIMEOUT_MS = 3000;

const tokens = z.number().positive().optional().catch(undefined);

const OLLAMA_LOADED = z.object({ models: z.array(z.object({ name: z.string(), context_length: tokens })) });
const OLLAMA_MODEL = z.object({
  parameters: z.string().default(''),
  model_info: z.record(z.string(), z.unknown()).nullish(),
});
const LM_STUDIO = z.object({
  models: z.array(
    z.object({
      key: z.string(),
      loaded_instances: z.array(z.object({ id: z.string(), config: z.object({ context_length: tokens }) })),
    }),
  ),
});
const LLAMA_CPP = z.object({ default_generation_settings: z.object({ n_ctx: tokens }) });
/** vLLM's list has the first field, and that of LM Studio before 0.4 the second. */
const LIST = z.object({
  data: z.array(z.object({ id: z.string(), max_model_len: tokens, loaded_context_length: tokens })),
});

const answers = new WeakMap<ApiModel, Promise<Served>>();

/** Empty if the server does not say, or cannot be reached: the request itself will then report that. */
export function askServer(model: ApiModel): Promise<Served> {
  const answer = answers.get(model) ?? askAll(model);
  answers.set(model, answer);
  return answer;
}

/** The address without the `/v1` of its OpenAI-compatible part. */
export function serverRoot({ provider }: ApiModel): string {
  return provider.baseUrl.replace(/\/v1$/, '');
}

async function askAll(model: ApiModel): Promise<Served> {
  const { id, provider } = model;
  if (provider.type !== 'openai-compatible' || (await isListedService(provider))) return {};
  const ask = askerFor(model);
  const [ollama, ...windows] = await Promise.all([
    askOllama(ask, id),
    askLmStudio(ask, id),
    ask(`props?model=${encodeURIComponent(id)}&autoload=false`, LLAMA_CPP).then(
      (props) => props?.default_generation_settings.n_ctx,
    ),
    askList(ask, 'v1/models', id),
    askList(ask, 'api/v0/models', id),
  ]);
  return ollama ?? { loadedTokens: windows.find(Boolean) };
}

async function askOllama(ask: Ask, id: string): Promise<Served | undefined> {
  const loaded = await ask('api/ps', OLLAMA_LOADED);
  const shown = loaded && (await ask('api/show', OLLAMA_MODEL, { model: id }));
  if (!shown) return undefined;
  const [, max] =
    Object.entries(shown.model_info ?? {}).find(([key]) => /^[^.]+\.context_length$/.test(key)) ?? [];
  return {
    loadedTokens: loaded.models.find(({ name }) => name === id || name === `${id}:latest`)?.context_length,
    ollama: {
      maxTokens: tokens.parse(max),
      defaultTokens: tokens.parse(Number(/^num_ctx\s+(\d+)/m.exec(shown.parameters)?.[1])),
    },
  };
}

async function askLmStudio(ask: Ask, id: string): Promise<number | undefined> {
  const { models = [] } = (await ask('api/v1/models', LM_STUDIO)) ?? {};
  return models
    .flatMap(({ key, loaded_instances: instances }) =>
      instances.filter((each) => each.id === id || key === id),
    )
    .at(0)?.config.context_length;
}

async function askList(ask: Ask, path: string, id: string): Promise<number | undefined> {
  const entry = (await ask(path, LIST))?.data.find((each) => each.id === id);
  return entry?.max_model_len ?? entry?.loaded_context_length;
}

function askerFor(model: ApiModel): Ask {
  const key = providerKey(model.provider);
  return async (path, schema, body) => {
    try {
      const response = await providerFetch(model.provider, `${serverRoot(model)}/${path}`, {
        method: body ? 'POST' : 'GET',
        body: body && JSON.stringify(body),
        headers: { ...(key && { authorization: `Bearer ${key}` }) },
        signal: AbortSignal.timeout(TIMEOUT_MS),
        redirect: 'manual',
      });
      const json: unknown = await response.json();
      return response.ok ? schema.safeParse(json).data : undefined;
    } catch {
      return undefined;
    }
  };
}

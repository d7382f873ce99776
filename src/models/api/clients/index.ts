import type { LanguageModel } from 'ai';
import { providerKey } from '../../core/credentials.ts';
import type { ApiModel } from '../../core/model.ts';
import type { ProviderType } from '../../core/provider.ts';
import { azure, bedrock, vertex } from './clouds.ts';
import { type Connection, NO_KEY } from './connection.ts';
import { sizedForOllama } from './ollama.ts';
import { fetchUnlessStalled } from './stall.ts';

interface Needs {
  stallSeconds: number;
  includeUsage: boolean;
  /** The size of the request. */
  tokens: number;
}

const CLIENTS: Record<
  ProviderType,
  (connection: Connection, model: ApiModel, needs: Needs) => Promise<LanguageModel>
> = {
  async openai({ baseURL, fetch, apiKey = NO_KEY }, { id }) {
    const { createOpenAI } = await import('@ai-sdk/openai');
    return createOpenAI({ baseURL, fetch, apiKey }).responses(id);
  },
  async anthropic({ baseURL, fetch, apiKey = NO_KEY }, { id }) {
    const { createAnthropic } = await import('@ai-sdk/anthropic');
    return createAnthropic({ baseURL, fetch, apiKey })(id);
  },
  async google({ baseURL, fetch, apiKey = NO_KEY }, { id }) {
    const { createGoogleGenerativeAI } = await import('@ai-sdk/google');
    return createGoogleGenerativeAI({ baseURL, fetch, apiKey })(id);
  },
  async openrouter({ baseURL, fetch, apiKey = NO_KEY }, { id }) {
    const { createOpenRouter } = await import('@openrouter/ai-sdk-provider');
    return createOpenRouter({ baseURL, fetch, apiKey, compatibility: 'strict' }).chat(id, {
      usage: { include: true },
    });
  },
  async 'openai-compatible'(connection, model, { includeUsage, tokens }) {
    const { createOpenAICompatible } = await import('@ai-sdk/openai-compatible');
    const fetch = await sizedForOllama(connection.fetch, model, tokens);
    // The SDK files Gemini's thought signatures under this name, but sends them back only from `google`.
    return createOpenAICompatible({ ...connection, fetch, includeUsage, name: 'google' })(model.id);
  },
  azure,
  bedrock,
  vertex,
};

export function connect(model: ApiModel, needs: Needs): Promise<LanguageModel> {
  const { provider } = model;
  const fetch = fetchUnlessStalled(provider, needs.stallSeconds);
  return CLIENTS[provider.type](
    { fetch, baseURL: provider.baseUrl, apiKey: providerKey(provider) },
    model,
    needs,
  );
}

import type { LanguageModel } from 'ai';
import type { ApiModel } from '../core/model.ts';
import { providerKey, type ProviderType } from '../core/providers.ts';

interface Connection {
  baseURL: string;
  apiKey: string | undefined;
  fetch: typeof fetch;
  includeUsage: boolean;
}

// The vendors' clients fall back on their usual key variable, which must not reach a server the user gave no key for.
const NO_KEY = 'none';

const CLIENTS: Record<ProviderType, (connection: Connection, id: string) => Promise<LanguageModel>> = {
  async openai({ baseURL, fetch, apiKey = NO_KEY }, id) {
    const { createOpenAI } = await import('@ai-sdk/openai');
    return createOpenAI({ baseURL, fetch, apiKey }).responses(id);
  },
  async anthropic({ baseURL, fetch, apiKey = NO_KEY }, id) {
    const { createAnthropic } = await import('@ai-sdk/anthropic');
    return createAnthropic({ baseURL, fetch, apiKey })(id);
  },
  async google({ baseURL, fetch, apiKey = NO_KEY }, id) {
    const { createGoogleGenerativeAI } = await import('@ai-sdk/google');
    return createGoogleGenerativeAI({ baseURL, fetch, apiKey })(id);
  },
  async openrouter({ baseURL, fetch, apiKey = NO_KEY }, id) {
    const { createOpenRouter } = await import('@openrouter/ai-sdk-provider');
    return createOpenRouter({ baseURL, fetch, apiKey, compatibility: 'strict' }).chat(id, {
      usage: { include: true },
    });
  },
  async 'openai-compatible'(connection, id) {
    const { createOpenAICompatible } = await import('@ai-sdk/openai-compatible');
    // The SDK files Gemini's thought signatures under this name, but sends them back only from `google`.
    return createOpenAICompatible({ ...connection, name: 'google' })(id);
  },
};

export function connect(
  { provider, id }: ApiModel,
  options: Pick<Connection, 'fetch' | 'includeUsage'>,
): Promise<LanguageModel> {
  return CLIENTS[provider.type]({ ...options, baseURL: provider.baseUrl, apiKey: providerKey(provider) }, id);
}

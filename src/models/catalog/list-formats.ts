import * as z from 'zod';
import type { ProviderType } from '../core/provider.ts';

export interface ListPage {
  ids: string[];
  /** The query that fetches the next page. */
  next?: Record<string, string>;
}

export interface ListFormat {
  headers: (key: string | undefined) => Record<string, string>;
  query?: Record<string, string>;
  page: z.ZodType<ListPage>;
  /** The statuses that mean a wrong key. Not 403: a key may be barred from the list and still run models. */
  badKeyStatuses: number[];
  /** The endpoint that checks a key, for a provider whose model list is public. */
  keyPath?: string;
}

const entries = z.array(z.object({ id: z.string() })).transform((list) => list.map(({ id }) => id));

const OPENAI: ListFormat = {
  headers: (key) => ({ ...(key && { authorization: `Bearer ${key}` }) }),
  // Ollama gives null while it has no model.
  page: z.object({ data: entries.nullable() }).transform(({ data }) => ({ ids: data ?? [] })),
  badKeyStatuses: [401],
};

/** What a cloud account may use is listed only by the cloud's management API. */
export const LIST_FORMATS: Partial<Record<ProviderType, ListFormat>> = {
  openai: OPENAI,
  'openai-compatible': OPENAI,
  openrouter: { ...OPENAI, keyPath: 'key' },
  anthropic: {
    headers: (key) => ({ 'anthropic-version': '2023-06-01', ...(key && { 'x-api-key': key }) }),
    query: { limit: '1000' },
    page: z
      .object({ data: entries, has_more: z.boolean().optional(), last_id: z.string().nullish() })
      .transform(({ data, has_more: hasMore, last_id: lastId }) => ({
        ids: data,
        next: hasMore && lastId ? { after_id: lastId } : undefined,
      })),
    badKeyStatuses: [401],
  },
  google: {
    headers: (key) => ({ ...(key && { 'x-goog-api-key': key }) }),
    query: { pageSize: '1000' },
    page: z
      .object({
        models: z.array(
          z.object({ name: z.string(), supportedGenerationMethods: z.array(z.string()).optional() }),
        ),
        nextPageToken: z.string().optional(),
      })
      .transform(({ models, nextPageToken }) => ({
        ids: models
          .filter((model) => model.supportedGenerationMethods?.includes('generateContent') ?? true)
          .map(({ name }) => name.replace(/^models\//, '')),
        next: nextPageToken ? { pageToken: nextPageToken } : undefined,
      })),
    badKeyStatuses: [400, 401],
  },
};

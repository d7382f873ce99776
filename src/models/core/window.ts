import { askServer, type Served } from './local-server.ts';
import type { Model } from './model.ts';
import { listedWindow } from './prices.ts';

export interface Window {
  tokens: number;
  source: 'config' | 'server' | 'price list' | 'assumed';
}

/** For a model that nothing is known about. A self-hosted server often has a far smaller window than its model allows. */
const ASSUMED_TOKENS = { local: 32_000, hosted: 128_000 };

/** A larger window takes memory that the machine may not have, so only the user's own settings go beyond this. */
const MODEST_OLLAMA_TOKENS = 32_768;

export async function contextWindow(model: Model): Promise<number> {
  return (await findWindow(model)).tokens;
}

export async function findWindow(model: Model): Promise<Window> {
  if (model.kind === 'cli') return { tokens: ASSUMED_TOKENS.hosted, source: 'assumed' };
  const { contextTokens, type } = model.provider;
  const served = servedTokens(await askServer(model), contextTokens);
  if (contextTokens && contextTokens <= (served ?? Infinity))
    return { tokens: contextTokens, source: 'config' };
  if (served) return { tokens: served, source: 'server' };
  const listed = await listedWindow(model);
  if (listed) return { tokens: listed, source: 'price list' };
  return { tokens: ASSUMED_TOKENS[type === 'openai-compatible' ? 'local' : 'hosted'], source: 'assumed' };
}

function servedTokens({ loadedTokens, ollama }: Served, configured: number | undefined): number | undefined {
  if (!ollama) return loadedTokens;
  const wanted = configured ?? Math.max(MODEST_OLLAMA_TOKENS, loadedTokens ?? 0, ollama.defaultTokens ?? 0);
  return Math.min(wanted, ollama.maxTokens ?? Infinity);
}

import type { PriceCalculationResult } from '@pydantic/genai-prices';
import type { Model } from './model.ts';
import type { Provider, ProviderType } from './provider.ts';

export interface BilledTokens {
  input: number;
  cacheRead?: number;
  cacheWrite?: number;
  output: number;
}

/** For an estimate of what a request will cost. */
export const TYPICAL_ANSWER_TOKENS = 2000;

/** The price list's names for the clouds. */
const LISTED_AS: Partial<Record<ProviderType, string>> = { bedrock: 'aws', vertex: 'google' };

/** From the bundled price list; null for a model that is not on it. */
export async function priceUsd(model: Model, tokens: BilledTokens): Promise<number | null> {
  return (await lookUp(model, tokens))?.total_price ?? null;
}

export async function listedWindow(model: Model): Promise<number | undefined> {
  return (await lookUp(model, { input: 0, output: 0 }))?.model.context_window;
}

/** Whether the address is a vendor's public service. */
export async function isListedService(provider: Provider): Promise<boolean> {
  if (isPlainServer(provider)) return false;
  const { findProvider } = await import('@pydantic/genai-prices');
  return findProvider({ providerApiUrl: provider.baseUrl }) !== undefined;
}

/** No vendor serves without TLS, so the large list need not be loaded to tell. */
function isPlainServer({ type, baseUrl }: Provider): boolean {
  return type === 'openai-compatible' && baseUrl.startsWith('http:');
}

async function lookUp(model: Model, tokens: BilledTokens): Promise<PriceCalculationResult> {
  // An agent CLI may run on a subscription, so a list price would be a guess.
  if (model.kind === 'cli' || isPlainServer(model.provider)) return null;
  const { calcPrice } = await import('@pydantic/genai-prices');
  const usage = {
    input_tokens: tokens.input,
    cache_read_tokens: tokens.cacheRead,
    cache_write_tokens: tokens.cacheWrite,
    output_tokens: tokens.output,
  };
  // Any server can speak Chat Completions and call its model anything, so there only the address tells the vendor.
  const { type, baseUrl } = model.provider;
  const vendor =
    type === 'openai-compatible' ? { providerApiUrl: baseUrl } : { providerId: LISTED_AS[type] ?? type };
  try {
    return calcPrice(usage, model.id, vendor);
  } catch {
    // The price library rejects token counts that do not add up.
    return null;
  }
}

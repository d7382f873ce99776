import { APICallError } from 'ai';
import { type Feature, REFUSALS } from './quirks.ts';
import { StallError } from './stall.ts';

const MAX_RETRIES = 2;
const FIRST_DELAY_MS = 500;

/** Providers have no common code for a request that exceeds the context window, only similar words. */
const TOO_LONG =
  /context[ _](length|window|size|limit)|(prompt|input) is too long|input token count|too many tokens/i;
const OUT_OF_CREDIT = /insufficient_quota|credit balance/i;

/** How to retry a failed request. */
export type Recovery =
  | { type: 'wait'; delayMs: number }
  | { type: 'do-without'; feature: Feature }
  | { type: 'shorten' }
  | { type: 'none' };

export interface Attempts {
  retries: number;
  without: ReadonlySet<Feature>;
  msLeft: number;
}

export function recoveryFrom(error: unknown, { retries, without, msLeft }: Attempts): Recovery {
  if (isStall(error)) return retries === 0 ? { type: 'wait', delayMs: 0 } : { type: 'none' };
  if (!APICallError.isInstance(error)) return { type: 'none' };
  const { statusCode = 0, message, responseBody = '' } = error;

  if (error.isRetryable) {
    const delayMs = retryAfterMs(error.responseHeaders) ?? FIRST_DELAY_MS * 2 ** retries;
    const isWorthIt = retries < MAX_RETRIES && delayMs < msLeft && !OUT_OF_CREDIT.test(responseBody);
    return isWorthIt ? { type: 'wait', delayMs } : { type: 'none' };
  }
  if (statusCode === 413 || TOO_LONG.test(message)) return { type: 'shorten' };
  // OpenRouter answers 404 when no provider of a model has a feature.
  const features = [400, 404, 422].includes(statusCode) ? (Object.keys(REFUSALS) as Feature[]) : [];
  const feature = features.find((name) => !without.has(name) && REFUSALS[name].test(message));
  return feature ? { type: 'do-without', feature } : { type: 'none' };
}

/** The Retry-After header holds seconds or a date. */
export function retryAfterMs(headers: Record<string, string> = {}): number | undefined {
  const value = headers['retry-after'];
  if (!value) return undefined;
  const delayMs = Number.isNaN(Number(value)) ? Date.parse(value) - Date.now() : Number(value) * 1000;
  return Number.isNaN(delayMs) ? undefined : Math.max(0, delayMs);
}

/** The SDK wraps an error that arrives mid-stream. */
export function isStall(error: unknown): boolean {
  return error instanceof StallError || (error instanceof Error && isStall(error.cause));
}

import { SignInError } from './clients/connection.ts';
import { StallError } from './clients/stall.ts';
import { CutPromptError } from './cut-prompt.ts';
import { type ProviderError, readError } from './provider-error.ts';
import { type Feature, REFUSALS } from './quirks.ts';

const MAX_RETRIES = 2;
const FIRST_DELAY_MS = 500;

// Providers have no common codes, only similar words.
const TOO_LONG =
  /context[ _](length|window|size|limit)|(prompt|input) is too long|input token count|too many (input )?tokens(?!, please wait| per)|request too large/i;
const PASSING =
  /overload|rate.?limit|too many (requests|tokens)|throttl|unavailable|resource.exhausted|server.?error|api_error|"code": ?"?(408|429|5\d\d)/i;
const OUT_OF_CREDIT = /insufficient_quota|credit balance/i;
const STALE_THINKING =
  /`signature` in `thinking`|thinking.{0,30}blocks.{0,60}cannot be modified|invalid.encrypted.content/i;
/** Google answers a wrong key with 400, and AWS with 403. The last two come from Google's sign-in server. */
const WRONG_LOGIN =
  /API_KEY_INVALID|API key not valid|security token.* (invalid|expired)|invalid api key|invalid_grant|invalid_rapt/i;

/** How to retry a failed request. */
export type Recovery =
  | { type: 'wait'; delayMs: number }
  | { type: 'do-without'; feature: Feature }
  | { type: 'drop-reasoning' }
  | { type: 'shorten' }
  | { type: 'none' };

export interface Attempts {
  retries: number;
  without: ReadonlySet<Feature>;
  msLeft: number;
}

export function recoveryFrom(thrown: unknown, { retries, without, msLeft }: Attempts): Recovery {
  if (isStall(thrown)) return retries === 0 ? { type: 'wait', delayMs: 0 } : { type: 'none' };
  if (thrown instanceof CutPromptError) return { type: 'shorten' };
  const error = readError(thrown);
  const { status = 0, message, raw } = error;
  if (status === 413 || TOO_LONG.test(message)) return { type: 'shorten' };
  if (STALE_THINKING.test(raw)) return { type: 'drop-reasoning' };

  if (mayPass(error)) {
    const delayMs = error.waitMs ?? FIRST_DELAY_MS * 2 ** retries;
    const isWorthIt = retries < MAX_RETRIES && delayMs < msLeft && !OUT_OF_CREDIT.test(raw);
    return isWorthIt ? { type: 'wait', delayMs } : { type: 'none' };
  }
  // OpenRouter answers 404 when no provider of a model has a feature, and Bedrock 403 for caching.
  const features = [400, 403, 404, 422].includes(status) ? (Object.keys(REFUSALS) as Feature[]) : [];
  const feature = features.find((name) => !without.has(name) && REFUSALS[name].test(message));
  return feature ? { type: 'do-without', feature } : { type: 'none' };
}

export function isSignInFailure(thrown: unknown): boolean {
  const { status, raw } = readError(thrown);
  return thrown instanceof SignInError || status === 401 || WRONG_LOGIN.test(raw);
}

/** The SDK wraps an error that arrives mid-stream. */
export function isStall(error: unknown): boolean {
  return error instanceof StallError || (error instanceof Error && isStall(error.cause));
}

function mayPass({ status, isUnreachable, raw }: ProviderError): boolean {
  if (status === undefined) return isUnreachable || PASSING.test(raw);
  return [408, 409, 429].includes(status) || status >= 500;
}

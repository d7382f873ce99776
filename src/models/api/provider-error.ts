import { APICallError } from 'ai';
import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';

/** What a provider said went wrong, whether as an HTTP status or inside a stream that began with 200. */
export interface ProviderError {
  /** Undefined if there was no answer, or the error came in the stream. */
  status?: number;
  isUnreachable: boolean;
  message: string;
  /** All of it, with its codes, to match against. */
  raw: string;
  /** The wait that it asks for. */
  waitMs?: number;
}

/** The words are in `error.message`, except at Ollama and LM Studio, vLLM, Bedrock and FastAPI proxies. */
const bodySchema = z.object({
  error: z.unknown().optional(),
  message: z.unknown().optional(),
  detail: z.unknown().optional(),
  response: z.unknown().optional(),
  // OpenRouter's own message only says that the vendor failed.
  metadata: z.object({ raw: z.string().optional() }).optional().catch(undefined),
});

export function readError(error: unknown): ProviderError {
  if (!APICallError.isInstance(error)) {
    // An error that the SDK's schema does not expect is in the `value` of its own.
    const said =
      error instanceof Error
        ? 'value' in error && messageIn(error.value)
          ? error.value
          : error.message
        : error;
    const raw = typeof said === 'string' ? said : JSON.stringify(said);
    return { isUnreachable: false, message: messageIn(said) ?? raw, raw, waitMs: waitIn(raw) };
  }
  const { statusCode, responseBody = '', responseHeaders = {} } = error;
  const message = messageIn(parseJson(responseBody)) ?? error.message;
  return {
    status: statusCode === 200 ? undefined : statusCode,
    isUnreachable: statusCode === undefined,
    message,
    raw: `${message} ${responseBody}`,
    waitMs: waitInHeaders(responseHeaders) ?? waitIn(responseBody),
  };
}

function messageIn(value: unknown): string | undefined {
  if (typeof value === 'string') return value || undefined;
  const body = bodySchema.safeParse(Array.isArray(value) ? value[0] : value).data;
  if (!body) return undefined;
  const { error, message, detail, response, metadata: { raw } = {} } = body;
  const vendors = raw && (messageIn(parseJson(raw)) ?? raw);
  const own = [message, error, detail, response].map(messageIn).find(Boolean);
  return [own, vendors].filter(Boolean).join(': ') || undefined;
}

/** Azure gives milliseconds. Retry-After holds seconds or a date. */
function waitInHeaders({
  'retry-after': value,
  'retry-after-ms': ms,
}: Record<string, string>): number | undefined {
  if (Number(ms) > 0) return Number(ms);
  if (!value) return undefined;
  const waitMs = Number.isNaN(Number(value)) ? Date.parse(value) - Date.now() : Number(value) * 1000;
  return Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs);
}

/** Google's RetryInfo, or the words of OpenAI and Azure. */
function waitIn(text: string): number | undefined {
  const [, amount, unit] =
    /(?:retryDelay\W+|(?:try again|retry) (?:in|after) )(\d+(?:\.\d+)?) ?(ms|s)/i.exec(text) ?? [];
  return amount === undefined ? undefined : Math.ceil(Number(amount) * (unit === 'ms' ? 1 : 1000));
}

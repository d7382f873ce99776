import { APICallError } from 'ai';
import { keysFile } from '../../base/config/keys.ts';
import { formatDuration } from '../../base/text/duration.ts';
import { oneLine } from '../../base/text/plain.ts';
import { suggestModels } from '../catalog/suggest.ts';
import type { ApiModel } from '../core/model.ts';
import { isStall, retryAfterMs } from './recovery.ts';

/** The provider's error message, and what the user can do about them. */
export async function describeFailure(error: unknown, model: ApiModel): Promise<string> {
  if (isStall(error))
    return 'The answer stalled twice. Try again, or raise stallSeconds for a model that thinks in silence.';
  const detail = oneLine(detailOf(error), 500).replace(/\.$/, '');
  if (!APICallError.isInstance(error)) return `The answer broke off: ${detail}.`;
  const { name, baseUrl } = model.provider;
  if (error.statusCode === undefined) {
    return `${name} could not be reached at ${baseUrl}: ${detail}. Check the address, and that the server is running.`;
  }
  const waitMs = retryAfterMs(error.responseHeaders);
  const alternatives = error.statusCode === 404 ? await suggestModels(model) : [];
  return [
    `${name} answered ${error.statusCode}: ${detail}.`,
    waitMs && `It asks for a wait of ${formatDuration(waitMs)}.`,
    remedy(error.statusCode, model),
    alternatives.length > 0 && `Did you mean ${alternatives.join(', ')}?`,
  ]
    .filter(Boolean)
    .join(' ');
}

function detailOf(error: unknown): string {
  const hasMessage = typeof error === 'object' && error !== null && 'message' in error;
  return hasMessage ? String(error.message) : typeof error === 'string' ? error : JSON.stringify(error);
}

function remedy(status: number, { id, provider }: ApiModel): string {
  const [variable] = provider.keyVariables;
  switch (status) {
    case 401:
    case 403:
      return variable
        ? `Check ${variable} in the environment or in ${keysFile()}.`
        : `Name the variable that holds its key in the config, as providers.${provider.name}.apiKeyEnv.`;
    case 402:
      return 'Add credit to that account, or choose another model.';
    case 404:
      return `Check that the model "${id}" exists at ${provider.baseUrl}, and that this address is right; most end in /v1.`;
    case 429:
      return 'Try again later, or choose another model.';
    default:
      return '';
  }
}

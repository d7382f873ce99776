import { keysFile } from '../../base/config/keys.ts';
import { formatDuration } from '../../base/text/duration.ts';
import { oneLine } from '../../base/text/plain.ts';
import { suggestModels } from '../catalog/suggest.ts';
import { headerVariables, keyVariableInUse } from '../core/credentials.ts';
import type { ApiModel } from '../core/model.ts';
import { obstacleIn } from '../core/obstacles.ts';
import type { Provider, ProviderType } from '../core/provider.ts';
import { SignInError } from './clients/connection.ts';
import { CutPromptError } from './cut-prompt.ts';
import { readError } from './provider-error.ts';
import { isSignInFailure, isStall } from './recovery.ts';

const CLOUD_LOGIN: Partial<Record<ProviderType, string>> = {
  azure: 'Renew AZURE_OPENAI_AD_TOKEN, and check that it may use this deployment.',
  bedrock: 'Check that your AWS credentials are current, and may invoke this model in this region.',
  vertex:
    'Run `gcloud auth application-default login`, and check that you may use Vertex AI in this project.',
};

/** How Node and the SDK put it. */
const CONNECTION_CLOSED = /^(terminated|Failed to process successful response)$/;

/** The provider's error message, and what the user can do about it. */
export async function describeFailure(error: unknown, model: ApiModel): Promise<string> {
  const { name, baseUrl } = model.provider;
  if (isStall(error))
    return 'The answer stalled twice. Try again, or raise stallSeconds for a model that thinks in silence.';
  if (error instanceof SignInError) return error.message;
  if (error instanceof CutPromptError)
    return `${name} cut the prompt: ${error.message}. Give the model a larger context window, or choose another.`;
  const obstacle = obstacleIn(error);
  if (obstacle) return `${name} could not be reached: ${obstacle}.`;

  const { status, isUnreachable, message, waitMs } = readError(error);
  const detail = oneLine(message, 500).replace(/\.$/, '');
  if (isUnreachable)
    return `${name} could not be reached at ${baseUrl}: ${detail}. Check the address, and that the server is running.`;
  if (CONNECTION_CLOSED.test(detail))
    return `${name} closed the connection in the middle of the answer. Try again.`;
  const isRefused = status === 403 || isSignInFailure(error);
  const alternatives = status === 404 ? await suggestModels(model) : [];
  return [
    status === undefined ? `The answer broke off: ${detail}.` : `${name} answered ${status}: ${detail}.`,
    waitMs && `It asks for a wait of ${formatDuration(waitMs)}.`,
    isRefused ? loginRemedy(model.provider) : remedy(status, model),
    alternatives.length > 0 && `Did you mean ${alternatives.join(', ')}?`,
  ]
    .filter(Boolean)
    .join(' ');
}

function loginRemedy(provider: Provider): string {
  const variables = [keyVariableInUse(provider) ?? [], headerVariables(provider)].flat();
  if (variables.length > 0) return `Check ${variables.join(' and ')} in the environment or in ${keysFile()}.`;
  return (
    CLOUD_LOGIN[provider.type] ??
    `Name the variable that holds its key in the config, as providers.${provider.name}.apiKeyEnv.`
  );
}

function remedy(status: number | undefined, { id, provider }: ApiModel): string {
  switch (status) {
    case 402:
      return 'Add credit to that account, or choose another model.';
    case 404:
      return provider.cloud
        ? `Check that your account has a model or deployment called "${id}" at ${provider.baseUrl}.`
        : `Check that the model "${id}" exists at ${provider.baseUrl}, and that this address is right; most end in /v1.`;
    case 429:
      return 'Try again later, or choose another model.';
    default:
      return '';
  }
}

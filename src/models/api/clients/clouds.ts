import type { LanguageModel } from 'ai';
import * as z from 'zod';
import { readVariable } from '../../../base/config/keys.ts';
import { messageOf } from '../../../base/errors.ts';
import { readRecord } from '../../../base/files/records.ts';
import { googleCredentialsFile } from '../../core/clouds.ts';
import { secretIn } from '../../core/credentials.ts';
import { type ApiModel, dialectOf } from '../../core/model.ts';
import { type Connection, NO_KEY, SignInError } from './connection.ts';

// Each library is handed its credentials. Left to find them, it would ask a metadata server.

export async function azure({ apiKey, ...connection }: Connection, model: ApiModel): Promise<LanguageModel> {
  const { createAzure } = await import('@ai-sdk/azure');
  const token = apiKey ? undefined : secretIn('AZURE_OPENAI_AD_TOKEN');
  const login = token ? { tokenProvider: () => Promise.resolve(token) } : { apiKey: apiKey ?? NO_KEY };
  return dialectOf(model) === 'responses'
    ? createAzure({ ...connection, ...login }).responses(model.id)
    : createAzure({ ...connection, ...login, useDeploymentBasedUrls: true }).chat(model.id);
}

export async function bedrock(
  { apiKey = '', ...connection }: Connection,
  { id, provider }: ApiModel,
): Promise<LanguageModel> {
  const { createAmazonBedrock } = await import('@ai-sdk/amazon-bedrock');
  const region = provider.cloud?.region;
  return createAmazonBedrock({
    ...connection,
    apiKey,
    region,
    ...(!apiKey && (await awsCredentials(region))),
  })(id);
}

/** package.json overrides the Gemini client that this library pins, which drops an error that arrives in the stream. */
export async function vertex(
  { apiKey, baseURL, fetch }: Connection,
  model: ApiModel,
): Promise<LanguageModel> {
  const { project, region: location = 'global', loginRemedy } = model.provider.cloud ?? {};
  if (dialectOf(model) === 'anthropic') {
    if (loginRemedy) throw new SignInError(`Claude on Vertex takes no API key. To sign in, ${loginRemedy}.`);
    const { createVertexAnthropic } = await import('@ai-sdk/google-vertex/anthropic');
    const settings = { fetch, project, location, googleAuthOptions: googleLogin(project) };
    return createVertexAnthropic({ ...settings, baseURL: `${baseURL}/publishers/anthropic/models` })(
      model.id,
    );
  }
  const { createVertex } = await import('@ai-sdk/google-vertex');
  const login = apiKey ? { apiKey } : { apiKey: '', googleAuthOptions: googleLogin(project) };
  return createVertex({ fetch, project, location, ...login, baseURL: `${baseURL}/publishers/google` })(
    model.id,
  );
}

interface AwsCredentials {
  accessKeyId: string;
  secretAccessKey: string;
  sessionToken?: string;
}

/** From the variables, or else from the user's profile, with its single sign-on, role or program. */
async function awsCredentials(region: string | undefined): Promise<AwsCredentials> {
  const [accessKeyId, secretAccessKey] = [secretIn('AWS_ACCESS_KEY_ID'), secretIn('AWS_SECRET_ACCESS_KEY')];
  if (accessKeyId && secretAccessKey)
    return { accessKeyId, secretAccessKey, sessionToken: secretIn('AWS_SESSION_TOKEN') };
  const { fromIni } = await import('@aws-sdk/credential-provider-ini');
  const profile = readVariable('AWS_PROFILE') ?? 'default';
  try {
    return await fromIni({ profile, clientConfig: { region }, ignoreCache: true })();
  } catch (error) {
    throw new SignInError(
      `The AWS profile "${profile}" gave no credentials: ${messageOf(error).replace(/\.$/, '')}. Run \`aws sso login\`, or set AWS_PROFILE to another.`,
    );
  }
}

function googleLogin(projectId: string | undefined): { projectId?: string; credentials: { type: string } } {
  const file = googleCredentialsFile();
  const credentials = readRecord(file, z.looseObject({ type: z.string() }));
  if (credentials) return { projectId, credentials };
  throw new SignInError(
    `${file} holds no Google credentials. Run \`gcloud auth application-default login\`.`,
  );
}

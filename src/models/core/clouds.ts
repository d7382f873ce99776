import fs from 'node:fs';
import path from 'node:path';
import { readKey, readVariable } from '../../base/config/keys.ts';
import { configFile, homeDir } from '../../base/config/paths.ts';
import type { ProviderConfig } from '../../base/config/schema.ts';
import { UsageError } from '../../base/errors.ts';
import type { CloudAccount } from './provider.ts';

// Where a company's cloud account is, and whether the user can sign in to it. Only variables and files are read: asking
// a metadata server would be a request that the user never chose.

interface Cloud {
  keyVariables: string[];
  /** The others that it reads. */
  variables: string[];
  locate: (own: ProviderConfig, name: string, hasKey: boolean) => CloudAccount & { address: string };
}

const AWS_REGION = ['AWS_REGION', 'AWS_DEFAULT_REGION'];
const AWS_ENDPOINT = ['AWS_ENDPOINT_URL_BEDROCK_RUNTIME'];
const GOOGLE_PROJECT = ['GOOGLE_VERTEX_PROJECT', 'GOOGLE_CLOUD_PROJECT'];
const GOOGLE_LOCATION = ['GOOGLE_VERTEX_LOCATION', 'GOOGLE_CLOUD_LOCATION'];

export const CLOUDS = {
  azure: {
    keyVariables: ['AZURE_OPENAI_API_KEY', 'AZURE_API_KEY'],
    variables: ['AZURE_OPENAI_ENDPOINT', 'AZURE_RESOURCE_NAME', 'AZURE_OPENAI_AD_TOKEN'],
    locate: locateAzure,
  },
  bedrock: {
    keyVariables: ['AWS_BEARER_TOKEN_BEDROCK'],
    variables: [
      ...AWS_REGION,
      ...AWS_ENDPOINT,
      ...['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_SESSION_TOKEN'],
      ...['AWS_PROFILE', 'AWS_CONFIG_FILE', 'AWS_SHARED_CREDENTIALS_FILE'],
    ],
    locate: locateBedrock,
  },
  vertex: {
    keyVariables: ['GOOGLE_VERTEX_API_KEY'],
    variables: [...GOOGLE_PROJECT, ...GOOGLE_LOCATION, 'GOOGLE_APPLICATION_CREDENTIALS', 'CLOUDSDK_CONFIG'],
    locate: locateVertex,
  },
} satisfies Record<string, Cloud>;

export function isCloud(type: string): type is keyof typeof CLOUDS {
  return Object.hasOwn(CLOUDS, type);
}

/** The file that GOOGLE_APPLICATION_CREDENTIALS names, or else the one that gcloud writes. */
export function googleCredentialsFile(): string {
  const gcloud =
    readVariable('CLOUDSDK_CONFIG') ??
    path.join(process.env.APPDATA ?? path.join(homeDir(), '.config'), 'gcloud');
  return (
    readVariable('GOOGLE_APPLICATION_CREDENTIALS') ??
    path.join(gcloud, 'application_default_credentials.json')
  );
}

function locateAzure({ baseUrl }: ProviderConfig, name: string): ReturnType<Cloud['locate']> {
  const resource = nameIn(['AZURE_RESOURCE_NAME']);
  const given =
    baseUrl ?? readVariable('AZURE_OPENAI_ENDPOINT') ?? (resource && `https://${resource}.openai.azure.com`);
  if (!given || !/^https?:/.test(given) || !URL.canParse(given))
    throw new UsageError(
      `${name} needs an address such as https://NAME.openai.azure.com. Set AZURE_OPENAI_ENDPOINT, or give providers.${name} a "type" and a "baseUrl" in ${configFile()}.`,
    );
  // People paste the resource's address, or a whole endpoint from the portal. A gateway may have any other path.
  const url = new URL(given);
  const version = /^\d/.test(url.searchParams.get('api-version') ?? '') ? '' : '/v1';
  url.pathname = url.pathname.replace(/^\/$|\/openai(\/.*)?$/, `/openai${version}`);
  const loginRemedy = readKey('AZURE_OPENAI_AD_TOKEN')
    ? undefined
    : 'set AZURE_OPENAI_AD_TOKEN to an Entra ID token';
  return { address: url.href, loginRemedy };
}

function locateBedrock(own: ProviderConfig, name: string): ReturnType<Cloud['locate']> {
  const region = nameIn(AWS_REGION, own.region);
  if (!region)
    throw new UsageError(
      `${name} needs a region. Set AWS_REGION, or providers.${name}.region in ${configFile()}.`,
    );
  const profileFiles = [
    readVariable('AWS_SHARED_CREDENTIALS_FILE') ?? path.join(homeDir(), '.aws/credentials'),
    readVariable('AWS_CONFIG_FILE') ?? path.join(homeDir(), '.aws/config'),
  ];
  const hasLogin =
    Boolean(readKey('AWS_ACCESS_KEY_ID') && readKey('AWS_SECRET_ACCESS_KEY')) ||
    profileFiles.some((file) => fs.existsSync(file));
  return {
    address: own.baseUrl ?? firstOf(AWS_ENDPOINT) ?? `https://bedrock-runtime.${region}.amazonaws.com`,
    region,
    loginRemedy: hasLogin
      ? undefined
      : 'set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or run `aws configure`',
  };
}

function locateVertex(own: ProviderConfig, name: string, hasKey: boolean): ReturnType<Cloud['locate']> {
  const project = own.project ?? firstOf(GOOGLE_PROJECT);
  const region = nameIn(GOOGLE_LOCATION, own.region);
  // A key needs no project, but only a project's address keeps requests in a region.
  const scope =
    project && (region || !hasKey)
      ? `/projects/${encodeURIComponent(project)}/locations/${region ?? 'global'}`
      : '';
  const url = new URL(own.baseUrl ?? `https://${vertexHost(scope ? region : undefined)}`);
  const root = url.pathname.replace(/(\/publishers\b.*|\/)$/, '');
  url.pathname = root.includes('/projects/') ? root : `${root.replace(/\/v1(beta1)?$/, '')}/v1${scope}`;
  const steps = [
    !fs.existsSync(googleCredentialsFile()) &&
      `run \`gcloud auth application-default login\` (${googleCredentialsFile()} is missing)`,
    !project && `set GOOGLE_CLOUD_PROJECT or providers.${name}.project`,
  ];
  return {
    address: url.href,
    region,
    project,
    loginRemedy: steps.filter(Boolean).join(' and ') || undefined,
  };
}

function vertexHost(region = 'global'): string {
  if (region === 'global') return 'aiplatform.googleapis.com';
  return /^(eu|us)$/.test(region)
    ? `aiplatform.${region}.rep.googleapis.com`
    : `${region}-aiplatform.googleapis.com`;
}

function firstOf(variables: string[]): string | undefined {
  return variables.map(readVariable).find(Boolean);
}

/** A name that becomes part of a host's. */
function nameIn(variables: string[], own?: string): string | undefined {
  const name = own ?? firstOf(variables);
  if (name === undefined || /^[a-z\d-]+$/i.test(name)) return name;
  throw new UsageError(
    `"${name}" cannot be part of an address. Check ${own ? `"region" in ${configFile()}` : variables.join(' and ')}: only letters, digits and "-" are allowed.`,
  );
}

import { configSchema } from '../../../src/base/config/schema.ts';
import { resolveModel } from '../../../src/models/catalog/models.ts';
import { ask } from '../../support/ask.js';
import { readFiles } from '../../support/files.js';
import { createHome, useHome } from '../../support/home.js';
import { callTool, findings, startModel } from '../../support/model.js';
import { VULNERABLE } from '../../support/project.js';
import { createRepo } from '../../support/repo.js';

useHome();

const AWS = {
  AWS_REGION: 'eu-west-1',
  AWS_ACCESS_KEY_ID: 'AKIDDUMMY',
  AWS_SECRET_ACCESS_KEY: 'dummy-aws-secret',
};

/** Reviews a change with the built package. `setUp` gives the variables, files and config, from the server's address. */
async function review(model, setUp, script = [callTool('list_files'), findings()]) {
  const server = await startModel(script, {
    routes: { '/token': { access_token: 'dummy-google-token', expires_in: 3600 } },
  });
  const home = createHome({ env: { AWS_EC2_METADATA_DISABLED: 'true', METADATA_SERVER_DETECTION: 'none' } });
  const { env, files = {}, config = {} } = setUp(server.url, home.dir);
  home.write(files);
  home.configure(config);
  const repo = createRepo();
  repo.write(VULNERABLE);
  const result = await home.sidecar(['review', ...(model ? ['--model', model] : [])], { cwd: repo.dir, env });
  return {
    ...result,
    said: (result.stdout + result.stderr).replace(/\s+/g, ' '),
    requests: server.requests,
    request: server.requests.at(-1),
    home,
  };
}

// https://learn.microsoft.com/azure/ai-foundry/openai/api-version-lifecycle
describe('Azure OpenAI', () => {
  test.each([
    ['/', '/openai/v1/responses'],
    ['/openai/v1/', '/openai/v1/responses'],
    [
      '/openai/deployments/old/chat/completions?api-version=2024-10-21',
      '/openai/deployments/mine/chat/completions?api-version=2024-10-21',
    ],
  ])('at the endpoint %s is asked at %s', async (endpoint, url) => {
    const { exitCode, request } = await review('azure/mine', (server) => ({
      env: { AZURE_OPENAI_ENDPOINT: server + endpoint, AZURE_OPENAI_API_KEY: 'dummy-azure-key' },
    }));
    expect([exitCode, request.url, request.headers['api-key']]).toEqual([0, url, 'dummy-azure-key']);
    expect(request.results[0]).toContain('find.js');
  });

  test('takes an Entra ID token', async () => {
    const { request } = await review('azure/mine', (url) => ({
      env: { AZURE_OPENAI_ENDPOINT: url, AZURE_OPENAI_AD_TOKEN: 'dummy-token' },
    }));
    expect([request.headers.authorization, request.headers['api-key']]).toEqual([
      'Bearer dummy-token',
      undefined,
    ]);
  });
});

// https://docs.aws.amazon.com/bedrock/latest/userguide/api-keys-use.html, and the AWS SDKs and Tools Reference Guide
describe('Amazon Bedrock', () => {
  const profile = {
    '.aws/credentials': '[work]\naws_access_key_id = AKIDPROFILE\naws_secret_access_key = dummy\n',
  };
  const reviewWith = (env, files) =>
    review('bedrock/eu.anthropic.claude-sonnet-4-5-20250929-v1:0', (url) => ({
      files,
      env: { AWS_REGION: 'eu-west-1', AWS_ENDPOINT_URL_BEDROCK_RUNTIME: url, ...env },
    }));

  test.each([
    [{ AWS_BEARER_TOKEN_BEDROCK: 'dummy-bedrock-key' }, /^Bearer dummy-bedrock-key$/],
    [AWS, /^AWS4-HMAC-SHA256 Credential=AKIDDUMMY\/\d{8}\/eu-west-1\/bedrock\/aws4_request/],
    [{ AWS_PROFILE: 'work' }, /Credential=AKIDPROFILE\//],
  ])('signs in with %j', async (env, authorization) => {
    const { exitCode, request, stdout } = await reviewWith(env, profile);
    expect([exitCode, request.headers.authorization]).toEqual([0, expect.stringMatching(authorization)]);
    expect(request.path).toBe('/model/eu.anthropic.claude-sonnet-4-5-20250929-v1%3A0/converse-stream');
    expect(stdout).toMatch(/40 out, \$0\.00/);
  });

  test('names a profile that gives no credentials', async () => {
    const { said, requests } = await reviewWith({ AWS_PROFILE: 'gone' }, profile);
    expect([said, requests]).toEqual([
      expect.stringContaining('The AWS profile "gone" gave no credentials'),
      [],
    ]);
  });
});

// https://cloud.google.com/vertex-ai/generative-ai/docs/partner-models/claude/use-claude, and https://google.aip.dev/auth/4117
describe('Google Vertex', () => {
  const signedIn = (url, dir) => ({
    config: { providers: { vertex: { type: 'vertex', baseUrl: url } } },
    env: { GOOGLE_CLOUD_PROJECT: 'acme', GOOGLE_CLOUD_LOCATION: 'europe-west1' },
    files: {
      'subject.txt': 'dummy-subject',
      // The one kind of credentials whose token server can be on loopback.
      '.config/gcloud/application_default_credentials.json': {
        type: 'external_account',
        audience: 'dummy',
        subject_token_type: 'urn:ietf:params:oauth:token-type:jwt',
        token_url: `${url}/token`,
        credential_source: { file: `${dir}/subject.txt` },
      },
    },
  });

  test.each([
    ['gemini-3.8-flash', 'google/models/gemini-3.8-flash:streamGenerateContent'],
    ['claude-opus-5-5', 'anthropic/models/claude-opus-5-5:streamRawPredict'],
  ])("asks %s with the user's gcloud login", async (id, path) => {
    const { exitCode, request } = await review(`vertex/${id}`, signedIn);
    expect([exitCode, request.path]).toEqual([
      0,
      `/v1/projects/acme/locations/europe-west1/publishers/${path}`,
    ]);
    expect(request.headers.authorization).toBe('Bearer dummy-google-token');
    expect(request.raw.includes('cache_control')).toBe(id.startsWith('claude'));
  });

  test('takes an API key without a project', async () => {
    const { request } = await review('vertex/gemini-3.8-flash', (url) => ({
      config: signedIn(url).config,
      env: { GOOGLE_VERTEX_API_KEY: 'dummy-vertex-key' },
    }));
    expect([request.path, request.headers['x-goog-api-key']]).toEqual([
      '/v1/publishers/google/models/gemini-3.8-flash:streamGenerateContent',
      'dummy-vertex-key',
    ]);
  });
});

describe('a cloud', () => {
  const resolve = (name, env, config = {}) => {
    Object.assign(process.env, env);
    return resolveModel(configSchema.parse(config), name);
  };

  test.each([
    [
      'azure/m',
      { AZURE_RESOURCE_NAME: 'acme', AZURE_API_KEY: 'dummy' },
      'https://acme.openai.azure.com/openai/v1',
    ],
    ['bedrock/m', AWS, 'https://bedrock-runtime.eu-west-1.amazonaws.com'],
    [
      'vertex/m',
      { GOOGLE_VERTEX_API_KEY: 'dummy', GOOGLE_CLOUD_PROJECT: 'a', GOOGLE_CLOUD_LOCATION: 'us-east5' },
      'https://us-east5-aiplatform.googleapis.com/v1/projects/a/locations/us-east5',
    ],
  ])('is found for %s by its variables, and is never the default', (name, env, baseUrl) => {
    expect(resolve(name, { ...env, PATH: '' }).provider.baseUrl).toBe(baseUrl);
    expect(() => resolve(undefined)).toThrow('No model is usable');
  });

  test.each([
    ['azure/m', {}, 'Set AZURE_OPENAI_ENDPOINT'],
    ['bedrock/m', {}, 'Set AWS_REGION'],
    ['bedrock/m', { AWS_REGION: 'a.example/' }, 'cannot be part of an address'],
    ['bedrock/m', { AWS_REGION: 'us-east-1' }, 'or run `aws configure`'],
    ['vertex/m', {}, /gcloud auth application-default login.*GOOGLE_CLOUD_PROJECT/],
  ])('says what %s lacks with %j', (name, env, remedy) => {
    expect(() => resolve(name, env)).toThrow(remedy);
  });

  test("does not take over the user's own server of the same name", () => {
    const providers = { bedrock: { baseUrl: 'http://127.0.0.1:4000/v1' } };
    expect(resolve('bedrock/m', AWS, { providers }).provider).toMatchObject({
      type: 'openai-compatible',
      keyVariables: [],
    });
  });
});

describe('a gateway', () => {
  test.each(['openai-compatible', 'openai', 'openrouter', 'anthropic', 'google'])(
    'keeps its query last over the %s wire',
    async (type) => {
      const { requests } = await ask(type, ['Yes.'], {
        provider: (url) => ({ baseUrl: `${url}/v1/?api-version=2024-10-21&to=a%20b` }),
      });
      expect(requests[0].url).toMatch(/^\/v1\/[\w/:]+\?(alt=sse&)?api-version=2024-10-21&to=a%20b$/);
    },
  );

  const withHeaders = (env) => (url) => ({
    env,
    config: {
      providers: {
        gate: { baseUrl: `${url}/v1`, headers: { 'X-Team': 'search', Authorization: 'Token ${GATE_PASS}' } },
      },
    },
  });

  test('gets its headers, whose secrets are stored nowhere', async () => {
    const { request, home } = await review('gate/m', withHeaders({ GATE_PASS: 'dummy-gate-pass' }), [
      { status: 400, error: 'No dummy-gate-pass' },
    ]);
    expect(request.headers).toMatchObject({ 'x-team': 'search', authorization: 'Token dummy-gate-pass' });
    expect(Object.values(readFiles(home.stateDir)).join()).not.toContain('dummy-gate-pass');
  });

  test.each([
    [{ baseURL: 'http://127.0.0.1:9/v1' }, 'providers.openai.baseURL'],
    [{ baseUrl: 'http://me:pass@127.0.0.1:9/v1' }, 'holds a user name'],
    [{ headers: { 'Content-Length': '1' } }, 'none that sidecar sets itself'],
    [{ headers: { 'X-Key': '${SIGN}' } }, 'needs SIGN, as one line of ASCII'],
  ])('that is given as %j is refused, and nothing goes past it', async (openai, message) => {
    const { said, requests } = await review('openai/m', (url) => ({
      env: { OPENAI_BASE_URL: url, OPENAI_API_KEY: 'dummy', SIGN: '€' },
      config: { providers: { openai } },
    }));
    expect([said, requests]).toEqual([expect.stringContaining(message), []]);
  });

  test("is not asked while a header's variable is missing", async () => {
    const { said, requests } = await review('gate/m', withHeaders({}));
    expect([said, requests]).toEqual([expect.stringContaining('A header of gate needs GATE_PASS'), []]);
  });
});

describe("the host's gateway", () => {
  const stored = (name) => ({ '.config/sidecar/.env': `${name}_API_KEY=dummy-stored-key\n` });

  test.each([
    ['opus', 'ANTHROPIC', 'ANTHROPIC_BASE_URL', {}],
    [undefined, 'ANTHROPIC', 'ANTHROPIC_BASE_URL', {}],
    ['gpt', 'OPENAI', 'OPENAI_BASE_URL', { SIDECAR_HOST: 'codex' }],
    ['gemini', 'GEMINI', 'GOOGLE_GEMINI_BASE_URL', { SIDECAR_HOST: 'gemini' }],
  ])('gets no key that sidecar stores (%s, %s)', async (model, name, variable, env) => {
    const { said, requests, exitCode } = await review(model, (url) => ({
      files: stored(name),
      env: { ...env, [variable]: url },
    }));
    expect([requests, said]).toEqual([[], expect.stringContaining(`${variable} names a gateway`)]);
    expect(exitCode).not.toBe(0);
  });

  test('gets it if the config says so, and always gets a key from beside it', async () => {
    const files = stored('ANTHROPIC');
    const named = await review('opus', (url) => ({
      files,
      env: { ANTHROPIC_BASE_URL: url },
      config: { providers: { anthropic: { baseUrl: url } } },
    }));
    const paired = await review('opus', (url) => ({
      files,
      env: { ANTHROPIC_BASE_URL: url, ANTHROPIC_API_KEY: 'dummy-host-key' },
    }));
    expect([named, paired].map(({ request }) => request.headers['x-api-key'])).toEqual([
      'dummy-stored-key',
      'dummy-host-key',
    ]);
  });

  test('is not where setup tries a new key, and doctor tells of it', async () => {
    const server = await startModel([]);
    const home = createHome({ env: { ANTHROPIC_BASE_URL: server.url } });
    const setup = (...more) =>
      home.sidecar(['setup', '--provider', 'anthropic', '--key-stdin', ...more], { input: 'dummy-new-key' });
    expect((await setup()).stderr).toMatch(/names a gateway.*Nothing was saved/);
    expect((await setup('--no-check')).stderr).toContain('names a gateway');
    expect((await home.sidecar(['doctor'])).stdout).toContain('anthropic cannot be used');
    await home.sidecar(['models', '--refresh']);
    expect(server.listRequests).toEqual([]);
  });
});

import fs from 'node:fs';
import path from 'node:path';
import { configSchema } from '../../../src/base/config/schema.ts';
import { localServers } from '../../../src/models/catalog/local-servers.ts';
import {
  chooseDefault,
  refreshLocalServers,
  resolveModel,
  usableModels,
} from '../../../src/models/catalog/models.ts';
import { ollamaBaseUrl } from '../../../src/models/core/ollama-host.ts';
import { tempDir } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { startModel } from '../../support/model.js';

useHome();
const empty = configSchema.parse({});

/** Choosing only looks for the programs, so empty files will do. */
function have({ keys = [], clis = [], env }) {
  const bin = tempDir();
  for (const name of clis) fs.writeFileSync(path.join(bin, name), '', { mode: 0o755 });
  for (const name of keys) process.env[`${name}_API_KEY`] = 'dummy';
  Object.assign(process.env, { PATH: bin }, env);
  return bin;
}

test('cli/<agent> resolves to the installed program, with or without an id', () => {
  const program = path.join(have({ clis: ['opencode'] }), 'opencode');
  const model = { kind: 'cli', agent: 'opencode', program };
  expect(resolveModel(empty, 'cli/opencode')).toEqual({ ...model, name: 'cli/opencode' });
  expect(resolveModel(empty, 'cli/opencode/org/m')).toEqual({
    ...model,
    name: 'cli/opencode/org/m',
    id: 'org/m',
  });
});

test.each([
  [['ANTHROPIC', 'OPENROUTER'], /^anthropic\//],
  [['OPENROUTER'], /^openrouter\/anthropic\//],
  [[], /^cli\/claude\/opus$/],
])('with the keys %j and the CLI, an alias takes the most direct route', (keys, name) => {
  have({ keys, clis: ['claude'] });
  expect(resolveModel(empty, 'opus').name).toMatch(name);
});

test.each([
  [{ keys: ['ANTHROPIC'], clis: ['codex'] }, 'sonnet', 'ANTHROPIC_API_KEY is set'],
  [
    { keys: ['ANTHROPIC'], clis: ['codex'], env: { CLAUDECODE: '1' } },
    'gpt',
    "the codex CLI is installed, and it is not from Claude Code's vendor",
  ],
  [
    { clis: ['claude'], env: { CLAUDE_CODE_SESSION_ID: 'a' } },
    'sonnet',
    "the claude CLI is installed, and nothing from another vendor than Claude Code's is usable",
  ],
  [
    { keys: ['OPENROUTER'], env: { SIDECAR_HOST: 'gemini' } },
    'gpt',
    "OPENROUTER_API_KEY is set, and it is not from Gemini CLI's vendor",
  ],
  [
    { keys: ['OPENAI'], clis: ['claude'], env: { SIDECAR_HOST: 'codex', CLAUDECODE: '1' } },
    'sonnet',
    "the claude CLI is installed, and it is not from Codex's vendor",
  ],
  [{ keys: ['OPENAI'], clis: ['gemini'], env: { SIDECAR_HOST: 'cursor' } }, 'gpt', 'OPENAI_API_KEY is set'],
])('with %j the default is %s', (setup, name, reason) => {
  have(setup);
  expect(chooseDefault(empty)).toEqual({ name, reason });
});

test("the config's default holds even for the calling agent's vendor", () => {
  have({ keys: ['ANTHROPIC', 'GEMINI'], env: { CLAUDECODE: '1' } });
  expect(chooseDefault({ ...empty, default: 'opus' }).name).toBe('opus');
});

test("a running server's coding model comes before a CLI, and is forgotten once the server fails", async () => {
  const models = ['nomic-embed-text:latest', 'llama3:8b', 'qwen3-coder:480b-cloud', 'qwen3-coder:30b'];
  const server = await startModel([], { models });
  have({ clis: ['codex'], env: { OLLAMA_HOST: new URL(server.url).host } });
  await refreshLocalServers(empty);
  expect(chooseDefault(empty)).toEqual({
    name: 'ollama/qwen3-coder:30b',
    reason: 'the ollama server is running',
  });
  expect(usableModels(empty).map(({ alias }) => alias)).toEqual([
    'ollama/qwen3-coder:30b',
    'ollama/llama3:8b',
    'gpt',
    'codex',
  ]);

  models.push(undefined);
  await refreshLocalServers(empty);
  expect(chooseDefault(empty).name).toBe('gpt');
});

test.each([
  ['a key wins anyway', { keys: ['GEMINI'] }, {}, 0],
  ['the config names a default', {}, { default: 'gpt' }, 0],
  [
    "the only key is from the calling agent's vendor",
    { keys: ['ANTHROPIC'], env: { CLAUDECODE: '1' } },
    {},
    1,
  ],
])('a server is probed only if it could matter: %s', async (_, setup, config, probes) => {
  const server = await startModel([]);
  have(setup);
  await refreshLocalServers(
    configSchema.parse({ ...config, providers: { own: { baseUrl: `${server.url}/v1` } } }),
  );
  expect(server.listRequests).toHaveLength(probes);
});

test('SIDECAR_FIND_LOCAL_SERVERS=0 leaves out the default addresses alone', () => {
  const names = () => localServers(empty).map(({ name }) => name);
  expect(names()).toEqual([]);
  process.env.OLLAMA_HOST = '127.0.0.1:1';
  expect(names()).toEqual(['ollama']);
  delete process.env.SIDECAR_FIND_LOCAL_SERVERS;
  expect(names()).toEqual(['ollama', 'lmstudio']);
});

test.each([
  ['0.0.0.0', 'http://127.0.0.1:11434/v1'],
  [':8080', 'http://127.0.0.1:8080/v1'],
  ['[::1]', 'http://[::1]:11434/v1'],
  ['box.test:80/ollama/', 'http://box.test/ollama/v1'],
  ['https://box.test/v1', 'https://box.test/v1'],
])('OLLAMA_HOST=%s means %s', (value, baseUrl) => {
  expect(ollamaBaseUrl(value)).toBe(baseUrl);
});

test('a broken OLLAMA_HOST is an error only for an Ollama model', () => {
  have({ keys: ['GEMINI'], env: { OLLAMA_HOST: 'not an address' } });
  expect(chooseDefault(empty).name).toBe('gemini');
  expect(() => resolveModel(empty, 'ollama/m')).toThrow('OLLAMA_HOST is "not an address"');
});

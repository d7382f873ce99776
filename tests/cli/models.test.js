import { createHome } from '../support/home.js';
import { hookSession } from '../support/hooks.js';
import { connectMcp } from '../support/mcp.js';
import { findings, startModel } from '../support/model.js';
import { VULNERABLE } from '../support/project.js';
import { providersAt } from '../support/providers.js';
import { createRepo } from '../support/repo.js';

async function user(env, options) {
  const server = await startModel([findings()], options);
  const repo = createRepo();
  repo.write(VULNERABLE);
  const home = createHome({ env: { ...providersAt(server.url), ...env(server) } });
  return { server, home, repo, sidecar: (...args) => home.sidecar(args, { cwd: repo.dir }) };
}
const withKey = (options) => user(() => ({ OPENAI_API_KEY: 'right' }), { key: 'right', ...options });
const withOllama = () => user(({ url }) => ({ OLLAMA_HOST: url }));
const ASKING = [[['start', '--prompt', 'Why?']], [['review']]];

test('models says which is the default and why, without a request', async () => {
  const { server, sidecar } = await withKey();
  const { stdout } = await sidecar('models');
  expect(stdout).toContain('The default is gpt, because OPENAI_API_KEY is set.');
  expect(stdout).toMatch(/^codex +openai\/\S+ +OPENAI_API_KEY is set$/m);
  expect(server.listRequests).toEqual([]);
});

test("a refresh stores the provider's list, which then shows a retired model and suggests a name", async () => {
  const { server, home, sidecar } = await withKey({ models: ['nova-2'] });
  home.configure({ default: 'openai/nova-1' });
  const refreshed = JSON.parse((await sidecar('models', '--refresh', '--json')).stdout);
  expect(refreshed.providers).toEqual({ openai: ['nova-2'] });
  expect((await sidecar('models')).stdout).toContain(
    "openai/nova-1 is not on its provider's list. Did you mean openai/nova-2?",
  );
  expect((await sidecar('models', 'openai')).stdout).toBe('openai/nova-2');
  expect((await sidecar('start', '--prompt', 'x', '--model', 'nova')).stderr).toContain(
    'Did you mean openai/nova-2?',
  );
  expect(server.listRequests).toHaveLength(1);
});

test('a refresh that fails says so and still lists', async () => {
  const { sidecar } = await withKey({ key: 'other' });
  const { exitCode, stdout, stderr } = await sidecar('models', '--refresh');
  expect(stderr).toContain('openai refused the key (HTTP 401).');
  expect(stdout).toContain('The default is gpt');
  expect(exitCode).toBe(3);
});

test.each(ASKING)('%j finds a local server by itself, and says so', async (args) => {
  const { server, sidecar } = await withOllama();
  const { exitCode, stderr } = await sidecar(...args);
  expect(stderr).toContain('using ollama/m, because the ollama server is running.');
  expect(server.requests[0].body.model).toBe('m');
  expect(exitCode).toBe(0);
});

test.each(ASKING)('%j with --validate-model sends nothing to a model that is not listed', async (args) => {
  const { server, sidecar } = await withKey({ models: ['nova-2'] });
  const refused = await sidecar(...args, '--validate-model', '--model', 'openai/nova-1');
  expect(refused.stderr).toContain('openai has no model "nova-1". Did you mean openai/nova-2?');
  expect(refused.exitCode).toBe(2);
  expect(server.requests).toEqual([]);
  expect((await sidecar(...args, '--validate-model', '--model', 'openai/nova-2')).exitCode).toBe(0);
});

test('the MCP guide finds a local server, and gives the reason', async () => {
  const { call } = await connectMcp((await withOllama()).home);
  expect(await call('guide')).toMatchObject({
    default: 'ollama/m',
    defaultReason: 'the ollama server is running',
  });
});

test('the start of a session finds a local server, so the skills are announced', async () => {
  const { home, repo } = await withOllama();
  expect(JSON.stringify(await hookSession(home, repo.dir).fire('SessionStart'))).toContain(
    'sidecar-auto-review',
  );
});

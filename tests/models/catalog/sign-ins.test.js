import { tempDir } from '../../support/files.js';
import { writeProgram } from '../../support/gate.js';
import { createHome } from '../../support/home.js';
import { hookSession } from '../../support/hooks.js';
import { connectMcp } from '../../support/mcp.js';
import { findings, startModel } from '../../support/model.js';
import { VULNERABLE } from '../../support/project.js';
import { providersAt } from '../../support/providers.js';
import { createRepo } from '../../support/repo.js';

const defaultOf = async (home, env) =>
  JSON.parse((await home.sidecar(['models', '--json'], { env })).stdout).default;

/** A user with a Gemini key that is refused and an OpenAI key that works. */
async function createUser(config = {}) {
  const model = await startModel(({ headers }) =>
    headers['x-goog-api-key'] === 'dummy-old-key' ? { status: 401 } : findings(),
  );
  const home = createHome({
    env: { ...providersAt(model.url), GEMINI_API_KEY: 'dummy-old-key', OPENAI_API_KEY: 'dummy-openai-key' },
  });
  home.configure(config);
  const repo = createRepo();
  repo.write(VULNERABLE);
  const askedOpenAi = () => model.requests.some(({ path }) => path.endsWith('/responses'));
  return {
    home,
    repo,
    askedOpenAi,
    review: (...more) => home.sidecar(['review', ...more], { cwd: repo.dir }),
  };
}

// https://github.com/google-gemini/gemini-cli/discussions/28017, and issue 28229 there for the error
test('Gemini CLI ranks below the other CLIs, and is passed over once it has refused the account', async () => {
  const bin = tempDir();
  const refusal =
    'Error authenticating: IneligibleTierError: This client is no longer supported for Gemini Code Assist for individuals.';
  writeProgram(bin, 'gemini', `echo '${refusal}' >&2; exit 1`);
  writeProgram(bin, 'claude', 'exit 1');
  const home = createHome({ env: { PATH: `${bin}:${process.env.PATH}` } });
  expect((await defaultOf(home)).name).toBe('sonnet');

  const env = { CLAUDECODE: '1' };
  const repo = createRepo();
  repo.write(VULNERABLE);
  expect((await home.sidecar(['review'], { cwd: repo.dir, env })).stdout.replace(/\s+/g, ' ')).toMatch(
    /no longer serves individual Google accounts.*now offers sonnet instead/,
  );
  expect(await defaultOf(home, env)).toMatchObject({ name: 'sonnet', passedOver: 'cli/gemini' });
});

test('an upgrade leaves Gemini CLI the default where it has been used', async () => {
  const bin = tempDir();
  for (const name of ['gemini', 'codex']) writeProgram(bin, name, 'exit 1');
  const home = createHome({ env: { PATH: `${bin}:${process.env.PATH}` } });
  home.write({ '.local/state/sidecar/gemini/0a1b/.gemini/settings.json': {} });
  expect((await defaultOf(home)).name).toBe('gemini');
});

test('a default that cannot sign in is reported, remembered until its key changes, and followed by the next', async () => {
  const { home, review, askedOpenAi } = await createUser();
  expect((await review('--json')).stdout).toContain('Sidecar now offers gpt instead');
  expect(askedOpenAi()).toBe(false);

  expect(await review()).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining('using gpt, because google/gemini-flash-latest could not sign in'),
  });
  expect((await home.sidecar(['doctor'])).stdout).toContain('could not sign in when it was last asked');
  expect((await defaultOf(home, { GEMINI_API_KEY: 'dummy-new-key' })).name).toBe('gemini');
});

test("the user's own default stays", async () => {
  const { home, review } = await createUser({ default: 'gemini' });
  expect((await review('--json')).stdout).not.toContain('now offers');
  expect((await defaultOf(home)).name).toBe('gemini');
});

test('auto mode asks before it moves to another vendor, and git says what did not run', async () => {
  const auto = { mode: 'auto' };
  const { home, repo, review, askedOpenAi } = await createUser({
    autoSkills: { security: auto, review: auto },
  });
  await review();
  repo.git('add', '.');
  expect(JSON.stringify(await hookSession(home, repo.dir).before('git commit -m Add'))).toContain(
    'offer the user a scan of `git commit` with gpt',
  );
  const inGit = await review('--staged', '--kind', 'security', '--hook');
  expect(inGit.stderr + inGit.stdout).toContain(
    'no model scanned this commit, since google/gemini-flash-latest could not sign in',
  );
  expect(askedOpenAi()).toBe(false);
});

test('auto mode still asks once the refused key is gone, and runs again with a new one', async () => {
  const { home, review } = await createUser({ autoSkills: { security: { mode: 'auto' } } });
  await review();
  const securityWith = async (key) =>
    JSON.parse((await home.sidecar(['guide', '--json'], { env: { GEMINI_API_KEY: key } })).stdout).autoSkills
      .security;
  expect(await securityWith('')).toMatchObject({
    mode: 'ask',
    model: 'gpt',
    reason: expect.stringContaining('is no longer usable'),
  });
  expect(await securityWith('dummy-new-key')).toMatchObject({ mode: 'auto', model: 'gemini' });
});

test('auto mode keeps its vendor when a key that ranks higher appears, until the user sets a default', async () => {
  const { home, repo, askedOpenAi } = await createUser({ autoSkills: { security: { mode: 'auto' } } });
  const inGit = (env) =>
    home.sidecar(['review', '--staged', '--kind', 'security', '--hook'], { cwd: repo.dir, env });
  const security = async (env) =>
    JSON.parse((await home.sidecar(['guide', '--json'], { env })).stdout).autoSkills.security;
  repo.git('add', '.');
  await inGit({ GEMINI_API_KEY: '' });
  expect(askedOpenAi()).toBe(true);

  const env = { GEMINI_API_KEY: 'dummy-new-key' };
  expect((await defaultOf(home, env)).name).toBe('gemini');
  expect(await security(env)).toMatchObject({
    mode: 'auto',
    model: expect.stringMatching(/^openai\//),
    reason: expect.stringContaining('until you set a default'),
  });
  repo.write({ 'more.js': 'export const run = (code) => eval(code);\n' });
  repo.git('add', '.');
  await inGit(env);
  const { tasks } = JSON.parse((await home.sidecar(['list', '--json'], { cwd: repo.dir })).stdout);
  expect(tasks.map(({ models }) => models[0].split('/')[0])).toEqual(['openai', 'openai']);

  expect(await security({ ...env, OPENAI_API_KEY: '' })).toMatchObject({ mode: 'ask', model: 'gemini' });
  expect((await security({ ...env, SIDECAR_HOST: 'claude' })).model).toMatch(/^openai\//);
  expect((await home.sidecar(['doctor'], { env })).stdout).toContain('Auto mode keeps to openai/');
  await home.sidecar(['setup', '--default', 'gemini'], { env });
  expect(await security(env)).toMatchObject({ mode: 'auto', model: 'gemini' });
});

test('auto mode asks, and keeps the record, when it cannot read which vendor it began with', async () => {
  const { home, review } = await createUser({ autoSkills: { security: { mode: 'auto' } } });
  home.write({ '.local/state/sidecar/auto-models.json': '{"version":1,"mo' });
  await review('--model', 'gpt');
  expect(JSON.parse((await home.sidecar(['guide', '--json'])).stdout).autoSkills.security).toMatchObject({
    mode: 'ask',
    reason: expect.stringContaining('auto-models.json cannot be read'),
  });
});

test('the vendor is the one that setup showed, until setup shows another', async () => {
  const { home } = await createUser();
  const env = { GEMINI_API_KEY: 'dummy-new-key' };
  const modelOfAutoMode = async () =>
    JSON.parse((await home.sidecar(['guide', '--json'], { env })).stdout).autoSkills.review.model;
  await home.sidecar(['setup', '--mode', 'auto'], { env: { GEMINI_API_KEY: '' } });
  expect(await modelOfAutoMode()).toMatch(/^openai\//);
  expect((await home.sidecar(['setup', '--mode', 'auto'], { env })).stdout).toContain('default is gemini');
  expect(await modelOfAutoMode()).toBe('gemini');
});

test("git's hook says when auto mode has no model, and a new key ends the pause after a refused one", async () => {
  const { home, repo } = await createUser({ autoSkills: { security: { mode: 'auto' } } });
  const commitWith = async (key) => {
    const env = { GEMINI_API_KEY: key, OPENAI_API_KEY: '' };
    const args = ['review', '--staged', '--kind', 'security', '--hook'];
    const { stdout, stderr } = await home.sidecar(args, { cwd: repo.dir, env });
    return stdout + stderr;
  };
  repo.git('add', '.');
  expect(await commitWith('')).toContain('no model scanned this commit, since none is usable');
  expect(await commitWith('dummy-old-key')).toContain('401');
  expect(await commitWith('dummy-old-key')).toContain('That was earlier');
  expect(await commitWith('dummy-new-key')).not.toContain('401');
});

test.each(['codex', 'claude'])(
  "a skill's task that %s starts with no model goes to auto mode's vendor",
  async (host) => {
    const { home, repo } = await createUser();
    await home.sidecar(['setup', '--mode', 'auto'], { env: { GEMINI_API_KEY: '', SIDECAR_HOST: 'gemini' } });
    const env = { GEMINI_API_KEY: 'dummy-new-key', SIDECAR_HOST: host };
    const mcp = await connectMcp(home, { cwd: repo.dir, env });
    const vendorOf = async (tool, args) =>
      (await mcp.call(tool, { ...args, wait: true })).models[0].split('/')[0];
    const question = { prompt: 'Why?', includeContext: false };
    expect(await vendorOf('start', { ...question, briefing: 'unblock' })).toBe('openai');
    for (const args of [{}, { kind: 'security' }, { kind: 'plan', plan: 'Add a cache.' }])
      expect(await vendorOf('review', args)).toBe('openai');
    expect(await vendorOf('start', question)).toBe('google');
  },
);

test('a skill in auto mode with a model of its own gets it, even if the agent names none', async () => {
  const { home, repo, askedOpenAi } = await createUser({
    autoSkills: { unblock: { mode: 'auto', model: 'gpt' } },
  });
  const mcp = await connectMcp(home, { cwd: repo.dir });
  await mcp.run('start', { prompt: 'Why?', briefing: 'unblock', includeContext: false });
  expect(askedOpenAi()).toBe(true);
});

test('every host gets the vendor that setup showed, except a host of that vendor', async () => {
  const { home } = await createUser();
  const modelIn = async (SIDECAR_HOST) =>
    JSON.parse((await home.sidecar(['guide', '--json'], { env: { SIDECAR_HOST } })).stdout).autoSkills.review
      .model;
  await home.sidecar(['setup', '--mode', 'auto'], { env: { SIDECAR_HOST: 'gemini' } });
  expect(await modelIn('claude')).toMatch(/^openai\//);
  expect(await modelIn('codex')).toBe('gemini');
});

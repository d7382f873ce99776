import { codex } from '../../../src/models/agent-cli/drivers/codex.ts';
import { addUsage } from '../../../src/models/core/usage.ts';
import { useHome } from '../../support/home.js';
import { SECRETS } from '../../support/secrets.js';
import { AGENT_NAMES, createUser, READ } from './support.js';

const home = useHome();

describe.each(AGENT_NAMES)('%s', (name) => {
  const userWith = (script) => createUser(home, name, script);

  test('reads a file and answers, with progress, usage and no secret in what is reported', async () => {
    const { ask, server, reported } = await userWith((inRepo) => [
      { text: 'Let me look.', ...READ[name](inRepo(SECRETS.github)) },
      READ[name](inRepo('notes.txt')),
      `A heron, and ${SECRETS.github}`,
    ]);
    const answer = await ask();

    expect(answer).toMatchObject({
      type: 'answered',
      text: expect.stringMatching(/^A heron, and \[REDACTED/),
    });
    expect(answer.messages.at(-1)).toEqual({ role: 'assistant', content: answer.text });
    expect(server.requests.at(-1).results.at(-1)).toContain('The heron stands still.');
    expect(server.requests[0].text).toContain('Be a careful reviewer.');
    expect(reported('activity')).toContainEqual(expect.stringContaining('notes.txt'));
    expect(reported('activity').join()).not.toContain(SECRETS.github);
    expect(reported('usage').reduce(addUsage)).toMatchObject({
      inputTokens: 300,
      outputTokens: 60,
      costUsd: name === 'claude' ? expect.any(Number) : null,
    });
  });

  test('gets a follow-up with its history, and expands neither a command nor a mention in it', async () => {
    const { ask, server, inRepo } = await userWith(() => ['It is `＠Override`.']);
    const history = [
      { role: 'user', content: 'Name a bird.' },
      { role: 'assistant', content: [{ type: 'text', text: 'The bittern.' }] },
    ];
    const answer = await ask({
      history,
      system: '/help',
      prompt: `See @notes.txt and @${inRepo('notes.txt')} now`,
    });

    expect(answer.text).toBe(name === 'gemini' ? 'It is `@Override`.' : 'It is `＠Override`.');
    expect(server.requests[0].text).toMatch(/\/help[^]*Name a bird\.[^]*The bittern\.[^]*See .notes\.txt/);
    expect(server.requests[0].text).not.toContain('The heron stands still.');
  });

  test('is stopped after too many tool calls', async () => {
    const { ask, reported } = await userWith((inRepo) => [READ[name](inRepo('notes.txt'))]);
    expect(await ask({ maxSteps: 2 })).toMatchObject({
      type: 'failed',
      reason: expect.stringContaining('no answer within 2 tool calls'),
    });
    expect(reported('usage').reduce(addUsage).costUsd).toBeNull();
  });

  test.each([
    [401, 'to log in'],
    [429, 'Try again later'],
  ])('names the remedy for a %i', async (status, remedy) => {
    const { ask } = await userWith(() => [{ status }]);
    expect(await ask()).toMatchObject({ type: 'failed', reason: expect.stringContaining(remedy) });
  });
});

// Gemini CLI reports such an answer as a success.
test.each(['claude', 'codex', 'opencode'])(
  'an answer that %s had cut off is a failure that keeps the text',
  async (name) => {
    const { ask } = await createUser(home, name, () => [{ text: 'Half', ending: 'length' }]);
    expect(await ask()).toMatchObject({ type: 'failed', text: expect.stringContaining('Half') });
  },
);

test.each([
  ['claude', 'ANTHROPIC_AUTH_TOKEN'],
  ['gemini', 'GEMINI_API_KEY'],
])('%s without a login says how to log in', async (name, variable) => {
  const { ask } = await createUser(home, name, () => ['Unheard.']);
  delete process.env[variable];
  expect((await ask()).reason).toMatch(new RegExp(`Run \`${name}.*\` to log in`));
});

test.each([
  ['claude', 'claude-opus-4-7', '"effort":"high"'],
  ['codex', 'gpt-5.4', '"effort":"high"'],
  ['gemini', 'gemini-2.5-pro', '"thinkingBudget":16384'],
])('%s is given the model and the effort', async (name, id, effort) => {
  const { ask, server } = await createUser(home, name, () => ['Done.']);
  await ask({ id, thinking: 'high' });
  const [{ path, raw }] = server.requests;
  expect(path + raw).toContain(id);
  expect(raw).toContain(effort);
});

test('OpenCode is given the model and the effort', async () => {
  const { ask, server, files } = await createUser(home, 'opencode', () => ['Done.']);
  files['.config/opencode/opencode.json'].provider.loopback.models.deep = { reasoning: true };
  home.write(files);
  await ask({ id: 'loopback/deep', thinking: 'xhigh' });
  expect(server.requests[0].body).toMatchObject({ model: 'deep', reasoning_effort: 'high' });
});

test("Codex keeps the user's model, effort and provider, with the provider's secrets off the command line", async () => {
  const { ask, server, files, repo } = await createUser(home, 'codex', () => ['Done.']);
  const config = files['.codex/config.toml'].replace(
    'env_key = "LOOPBACK_KEY"',
    'experimental_bearer_token = "hush-token"\nhttp_headers = { "X-Team" = "hush-team" }',
  );
  home.write({ '.codex/config.toml': `model_reasoning_effort = "high"\n${config}` });
  await ask();

  expect(server.requests[0]).toMatchObject({
    headers: { authorization: 'Bearer hush-token', 'x-team': 'hush-team' },
    body: { model: 'gpt-5.5', reasoning: { effort: 'high' } },
  });
  expect(codex.launch({ secretFiles: [], model: {}, root: repo.dir }).args.join()).not.toContain('hush');
});

test('Codex is not left to reconnect without end', async () => {
  const { ask, server } = await createUser(home, 'codex', () => [{ text: 'Half', ending: 'drop' }]);
  expect((await ask()).reason).toContain('Try again later');
  expect(server.requests.length).toBeLessThan(6);
});

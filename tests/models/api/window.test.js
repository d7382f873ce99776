import { configSchema } from '../../../src/base/config/schema.ts';
import { resolveModel } from '../../../src/models/catalog/models.ts';
import { findWindow } from '../../../src/models/core/window.ts';
import { ask } from '../../support/ask.js';
import { tempDir, writeFiles } from '../../support/files.js';
import { createHome, useHome } from '../../support/home.js';
import { callTool, findings, startModel } from '../../support/model.js';
import { createProject, lines } from '../../support/project.js';

useHome();

// docs/api.md of github.com/ollama/ollama
const ollama = ({ loaded, max = 131_072, parameters } = {}) => ({
  '/api/ps': { models: loaded ? [{ name: 'm:latest', context_length: loaded }] : [] },
  '/api/show': {
    parameters,
    model_info: { 'qwen3.context_length': max, 'qwen3.rope.scaling.original_context_length': 4 },
  },
});

const SERVERS = {
  // https://lmstudio.ai/docs/developer/rest/list
  'LM Studio': {
    '/api/v1/models': {
      models: [
        {
          key: 'm',
          max_context_length: 131_072,
          loaded_instances: [{ id: 'm', config: { context_length: 4096 } }],
        },
      ],
    },
  },
  'LM Studio before 0.4': {
    '/api/v0/models': {
      data: [
        { id: 'other', loaded_context_length: 9 },
        { id: 'm', loaded_context_length: 4096 },
      ],
    },
  },
  // tools/server/README.md of github.com/ggml-org/llama.cpp
  'llama.cpp': { '/props': { default_generation_settings: { n_ctx: 4096 } } },
  // ModelCard in github.com/vllm-project/vllm
  vLLM: { '/v1/models': { data: [{ id: 'm', max_model_len: 4096 }] } },
  Ollama: ollama({ max: 4096 }),
};

async function windowOf(routes, contextTokens) {
  const { url } = await startModel([], { routes });
  return findWindow(
    resolveModel(configSchema.parse({ providers: { p: { baseUrl: `${url}/v1`, contextTokens } } }), 'p/m'),
  );
}

test.each(Object.keys(SERVERS))(
  '%s says what its window is, and the config cannot exceed that',
  async (name) => {
    expect(await windowOf(SERVERS[name])).toEqual({ tokens: 4096, source: 'server' });
    expect(await windowOf(SERVERS[name], 50_000)).toEqual({ tokens: 4096, source: 'server' });
    expect(await windowOf(SERVERS[name], 3000)).toEqual({ tokens: 3000, source: 'config' });
  },
);

test.each([
  [{ loaded: 4096 }, undefined, 32_768],
  [{ loaded: 65_536 }, undefined, 65_536],
  [{ parameters: 'stop "x"\nnum_ctx 50000' }, undefined, 50_000],
  [{}, 100_000, 100_000],
])("Ollama's window with %j and contextTokens %s is %d", async (state, contextTokens, tokens) => {
  expect((await windowOf(ollama(state), contextTokens)).tokens).toBe(tokens);
});

test('doctor warns of a window that is too small to review with', async () => {
  const home = createHome();
  const model = await startModel([], { routes: SERVERS['LM Studio'] });
  home.configure(model.config);
  expect((await home.sidecar(['doctor'])).stdout).toMatch(
    /warn +window +local\/m has a window of 4,096 tokens, by its server. That is too small/,
  );
  expect(model.requests).toEqual([]);
});

describe('Ollama', () => {
  const askOllama = (script, state, options) =>
    ask('openai-compatible', script, { routes: ollama(state), prompt: lines(2000), ...options });

  test('is asked for the window that the job needs, through a whole tool loop', async () => {
    const twice = {
      reasoning: 'Hm.',
      tools: [
        { name: 'read_file', input: { path: 'a.txt' } },
        { name: 'list_files', input: {} },
      ],
    };
    const { answer, requests, events } = await askOllama(
      [twice, 'Forty-two.'],
      { loaded: 4096 },
      { thinking: 'high' },
    );
    expect(answer).toMatchObject({ type: 'answered', text: 'Forty-two.' });
    expect(requests.map(({ path, body }) => [path, body.options.num_ctx, body.truncate, body.think])).toEqual(
      Array(2).fill(['/api/chat', 16_384, false, 'high']),
    );
    // Unlike OpenAI, it takes arguments as an object.
    expect(requests[1].body.messages[2]).toMatchObject({
      thinking: 'Hm.',
      tool_calls: [{ function: { arguments: { path: 'a.txt' } } }, {}],
    });
    expect(requests[1].results).toEqual([
      expect.stringContaining('forty-two'),
      expect.stringContaining('a.txt'),
    ]);
    expect(events.find(({ usage }) => usage).usage).toMatchObject({ inputTokens: 100, outputTokens: 20 });
  });

  test('keeps a larger window that is loaded, since a change would load the model anew', async () => {
    expect((await askOllama(['Yes.'], { loaded: 65_536 })).requests[0].body.options.num_ctx).toBe(65_536);
  });

  test.each([
    [{ text: 'Fine', ending: 'error' }, /model runner has unexpectedly stopped/],
    [{ text: 'Fine', ending: 'drop' }, /broke off|stopped before/],
    [{ text: 'Fine', ending: 'length' }, /cut off/],
    [{ status: 500, body: { error: 'model requires more system memory' } }, /more system memory/],
  ])('fails with %j', async (reply, reason) => {
    expect((await askOllama([reply])).answer.reason).toMatch(reason);
  });

  test('does without what a model does not support', async () => {
    const refusal = (what) => ({ status: 400, body: { error: `"m" does not support ${what}` } });
    const script = ({ body }) => (body.think ? refusal('thinking') : body.tools ? refusal('tools') : 'Yes.');
    expect((await askOllama(script, {}, { thinking: 'low' })).answer.text).toBe('Yes.');
  });
});

// llm/llama_server.go of github.com/ollama/ollama: a prompt over the window is cut to half of it.
describe('a server that cuts a prompt and answers 200', () => {
  const tokensIn = ({ text }) => Math.round(text.length / 3);
  const cutting = (window) => (request) => ({
    text: findings(),
    usage: { input: tokensIn(request) > window ? window / 2 + 2 : tokensIn(request) },
  });
  const change = Object.fromEntries(
    ['a', 'b', 'c', 'd', 'e'].map((name) => [`${name}.js`, lines(300, `${name}Step`)]),
  );

  test('gets the change again in parts that it reads whole', async () => {
    const { repo, sidecar, model } = await createProject({ script: cutting(4096) });
    repo.write(change);
    const { exitCode } = await sidecar(['review']);
    const whole = model.requests
      .filter((request) => tokensIn(request) <= 4096)
      .map(({ text }) => text)
      .join();
    expect(
      Object.values(change)
        .flatMap((text) => text.trim().split('\n'))
        .filter((line) => !whole.includes(line)),
    ).toEqual([]);
    expect(exitCode).toBe(0);
  });

  test('makes the review incomplete if no part is small enough', async () => {
    const { repo, sidecar } = await createProject({ script: cutting(600) });
    repo.write({ 'a.js': change['a.js'] });
    const { stdout } = await sidecar(['review', '--json']);
    expect(stdout).toMatch(/local cut the prompt: it read only 302 tokens/);
    expect(JSON.parse(stdout).verdict).toBe('incomplete');
  });

  test.each(['openai', 'anthropic', 'google', 'openrouter', 'bedrock'])(
    'is noticed at %s, where cached tokens count as read',
    async (type) => {
      const outcomeWith = async (usage) =>
        (await ask(type, [{ text: 'Yes.', usage }], { prompt: lines(2000) })).answer;
      expect(await outcomeWith({ input: 2050 })).toMatchObject({ type: 'failed', cause: 'too-long' });
      expect(await outcomeWith({ input: 8000, cached: 7500 })).toMatchObject({ type: 'answered' });
    },
  );

  test('is never clean while it reports the count at which it has cut before', async () => {
    const { repo, sidecar } = await createProject({ script: [{ text: findings(), usage: { input: 1700 } }] });
    repo.write({ 'a.js': lines(900) });
    expect(JSON.parse((await sidecar(['review', '--json'])).stdout).verdict).toBe('incomplete');
  });

  test('is noticed by a small shortfall that just fills a window, and its answer is marked', async () => {
    const { answer } = await ask('openai-compatible', [{ text: 'Yes.', usage: { input: 4095 } }], {
      prompt: 'word '.repeat(4600),
    });
    expect(answer).toMatchObject({
      cause: 'too-long',
      text: expect.stringMatching(/only a part of the prompt.*Yes/s),
    });
  });

  test('is noticed when its count stays level while the conversation grows', async () => {
    const root = writeFiles(tempDir(), { 'a.txt': lines(300) });
    const capped = (request) => ({
      ...(request.results.length > 0 ? { text: 'Done.' } : callTool('read_file', { path: 'a.txt' })),
      usage: { input: request.results[0]?.length > 1000 ? 9000 : 9000 + request.results.length },
    });
    const { answer, requests } = await ask('openai-compatible', capped, { root, prompt: lines(2000) });
    expect([answer.type, requests.length]).toEqual(['answered', 3]);
  });

  test('cannot be told without a real count, and the user hears that', async () => {
    const { events } = await ask('openai-compatible', [{ text: 'Yes.', usage: { input: 1 } }], {
      prompt: lines(2000),
    });
    expect(events).toContainEqual({
      type: 'warning',
      warning: expect.stringContaining('could not check that it read the whole'),
    });
  });

  test('is not suspected for text that takes few tokens', async () => {
    const prompt = `${' '.repeat(60)}word\n${'='.repeat(100)}\n`.repeat(200);
    expect((await ask('openai', [{ text: 'Yes.', usage: { input: 900 } }], { prompt })).answer.type).toBe(
      'answered',
    );
  });
});

test('stallSeconds may exceed five minutes', async () => {
  const { stallSeconds } = configSchema.parse({ stallSeconds: 1800 });
  const { answer } = await ask('openai-compatible', [callTool('list_files'), 'Yes.'], { stallSeconds });
  expect(answer.text).toBe('Yes.');
});

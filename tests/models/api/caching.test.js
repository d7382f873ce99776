import { promptCache } from '../../../scripts/bench/prompt-cache.js';
import { ask } from '../../support/ask.js';
import { tempDir, writeFiles } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { callTool } from '../../support/model.js';
import { createProject, lines, VULNERABLE } from '../../support/project.js';

useHome();

const READ = callTool('read_file', { path: 'a.txt' });

/** Gives the replies in turn, each with the usage that Anthropic would report. */
function caching(replies, usages = []) {
  const count = promptCache();
  return ({ body }) => ({ ...replies[usages.push(count(body)) - 1], usage: usages.at(-1) });
}

// https://platform.claude.com/docs/en/build-with-claude/prompt-caching
describe('Claude', () => {
  test('reads each request from the cache in the next, even after more than 20 blocks', async () => {
    const usages = [];
    const many = { tools: Array.from({ length: 15 }, () => READ.tools[0]) };
    const { answer } = await ask('anthropic', caching([READ, many, READ, { text: 'Done.' }], usages), {
      prompt: lines(900),
    });
    expect(answer.type).toBe('answered');
    expect(usages.map(({ cached }) => cached)).toEqual([0, ...usages.slice(0, -1).map(({ input }) => input)]);
    expect(JSON.stringify(answer.messages)).not.toContain('cacheControl');
  });

  test('goes back to the cache after its history was shortened', async () => {
    const usages = [];
    const root = writeFiles(tempDir(), { 'a.txt': lines(300) });
    const replies = [...Array(9).fill(READ), { text: 'Done.' }];
    await ask('anthropic', caching(replies, usages), {
      root,
      maxSteps: 12,
      provider: () => ({ contextTokens: 12_000 }),
    });
    const shortened = usages.findIndex(({ input }, step) => input < usages[step - 1]?.input);
    expect(shortened).toBeGreaterThan(0);
    expect(usages[shortened + 1].cached).toBe(usages[shortened].input);
  });

  // https://openrouter.ai/docs/guides/best-practices/prompt-caching
  // https://docs.aws.amazon.com/bedrock/latest/userguide/prompt-caching.html
  test.each([
    ['openrouter', 'anthropic/claude-opus-5.5', /"cache_control"/g, 3],
    ['openrouter', 'openai/gpt-6.1-sol', /"cache_control"/g, 0],
    ['bedrock', 'us.anthropic.claude-opus-5-5', /"cachePoint"/g, 3],
    ['bedrock', 'meta.llama4', /"cachePoint"/g, 0],
  ])('is the only model that is marked at %s: %s', async (type, id, mark, amount) => {
    const { requests } = await ask(type, [READ, READ, 'Done.'], { id });
    expect(requests[2].raw.match(mark) ?? []).toHaveLength(amount);
  });

  test('is asked without marks behind a gateway that refuses them', async () => {
    const refusal = { status: 400, error: 'system.0.cache_control: Extra inputs are not permitted' };
    const { answer } = await ask('anthropic', ({ raw }) =>
      raw.includes('cache_control') ? refusal : 'Done.',
    );
    expect(answer.text).toBe('Done.');
  });
});

// https://developers.openai.com/api/docs/guides/prompt-caching
test.each(['openai', 'azure'])('%s gets one cache key for each conversation', async (type) => {
  const keysOf = async (prompt) =>
    (await ask(type, [READ, 'Done.'], { prompt })).requests.map(({ body }) => body.prompt_cache_key);
  const [first, second] = await keysOf('One?');
  expect(first).toMatch(/^\w{8,64}$/);
  expect(second).toBe(first);
  expect(await keysOf('Another?')).not.toContain(first);
});

test('the usage line shows cached tokens', async () => {
  const { repo, sidecar } = await createProject({
    script: [{ text: '{"findings":[]}', usage: { input: 9000, cached: 8000 } }],
  });
  repo.write(VULNERABLE);
  expect((await sidecar(['review'])).stdout).toContain('9,000 tokens in (8,000 cached), 20 out');
});

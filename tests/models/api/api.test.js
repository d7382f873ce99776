import { ask } from '../../support/ask.js';
import { useHome } from '../../support/home.js';
import { callTool } from '../../support/model.js';
import { SECRETS } from '../../support/secrets.js';

useHome();

describe.each([
  'openai-compatible',
  'openrouter',
  'openai',
  'anthropic',
  'google',
  'azure',
  'bedrock',
  'vertex',
])('over the %s wire', (type) => {
  test('the model reads a file and answers', async () => {
    const { answer, requests } = await ask(type, [
      callTool('read_file', { path: 'a.txt' }),
      'It says forty-two.',
    ]);
    expect(answer).toMatchObject({ type: 'answered', text: 'It says forty-two.' });
    expect(requests[1].results).toEqual([expect.stringContaining('forty-two')]);
    expect(Object.values(requests[0].headers).join()).toContain('dummy-key-for-tests');
  });

  test('cached tokens are counted, and an unknown price is not zero', async () => {
    const { events } = await ask(type, [{ text: 'Yes.', usage: { input: 900, cached: 700, output: 50 } }]);
    expect(events.filter((event) => event.type === 'usage').map(({ usage }) => usage)).toEqual([
      { inputTokens: 900, cachedInputTokens: 700, outputTokens: 50, reasoningTokens: 0, costUsd: null },
    ]);
  });

  test.each([
    ['an error inside the stream', { text: 'Looks fine', ending: 'error' }, /Overloaded/],
    ['a stream that stops', { text: 'Looks fine', ending: 'drop' }, /broke off|stopped before/],
    ['the output limit', { text: 'Looks fine', ending: 'length' }, /cut off/],
    ['a refusal', { text: 'No.', ending: 'refusal' }, /refused/],
    ['an empty answer', { text: ' ' }, /empty/],
    ['a bad key', { status: 401 }, /answered 401.*Check TEST_KEY/],
  ])('%s is a failure', async (_, reply, reason) => {
    expect((await ask(type, [reply])).answer).toMatchObject({
      type: 'failed',
      reason: expect.stringMatching(reason),
    });
  });
});

test('secrets in the prompt and in files never reach the model', async () => {
  const script = [callTool('read_file', { path: 'a.txt' }), 'Done.'];
  const { requests } = await ask('openai-compatible', script, { prompt: `Is ${SECRETS.stripe} right?` });
  expect(requests[1].raw).not.toContain(SECRETS.github);
  expect(requests[1].raw).not.toContain(SECRETS.stripe);
  expect(requests[1].raw.match(/\[REDACTED:\w+ (token|key)/g)).toHaveLength(2);
});

test('a tool that does not exist is refused, and the loop goes on', async () => {
  const { answer, requests } = await ask('openai-compatible', [
    callTool('write_file', { path: 'a.txt', content: '' }),
    'I cannot.',
  ]);
  expect(requests[1].results[0]).toContain('unavailable tool');
  expect(answer.type).toBe('answered');
});

test('a passing fault is tried again', async () => {
  expect((await ask('openai-compatible', [{ status: 503 }, 'Back.'])).answer.text).toBe('Back.');
});

test('a model that never stops calling tools is asked to conclude, then ended', async () => {
  const { answer, requests } = await ask('openai-compatible', [callTool('list_files')], { maxSteps: 3 });
  expect(requests).toHaveLength(3);
  expect(requests[2].text).toContain('Give your final answer now');
  expect(answer.reason).toContain('no answer within 3 steps');
});

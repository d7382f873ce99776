import { ask } from '../../support/ask.js';
import { useHome } from '../../support/home.js';
import { callTool } from '../../support/model.js';

useHome();

const SIGNATURE = 'Cq0BAVSoXO6k3+Zq/8fT0yH1mWc9aLrE2vN7uJ4xB5dG==';
const read = callTool('read_file', { path: 'a.txt' });

test.each([
  ['google', 'gemini-3-flash-preview', `"thoughtSignature":"${SIGNATURE}"`],
  ['openai-compatible', 'gemini-3-flash-preview', `"thought_signature":"${SIGNATURE}"`],
  ['openrouter', 'google/gemini-3-flash-preview', `"data":"${SIGNATURE}"`],
  ['openai-compatible', 'deepseek-reasoner', '"reasoning_content":"Let me look."'],
  ['anthropic', 'claude-sonnet-4-6', `"thinking":"Let me look.","signature":"${SIGNATURE}"`],
  ['openai', 'gpt-5.5', `"encrypted_content":"${SIGNATURE}"`],
])('over %s, %s gets its reasoning back untouched, also in a follow-up', async (type, id, replayed) => {
  const first = await ask(type, [{ ...read, reasoning: 'Let me look.', signature: SIGNATURE }, 'Done.'], {
    id,
  });
  expect(first.requests[1].raw).toContain(replayed);
  const history = JSON.parse(JSON.stringify(first.answer.messages));
  expect((await ask(type, ['Again.'], { id, history })).requests[0].raw).toContain(replayed);
});

test.each([
  ['google', 'gemini-3-pro-preview', 'medium', '"thinkingLevel":"high"'],
  ['google', 'gemini-flash-latest', 'xhigh', '"thinkingLevel":"high"'],
  ['google', 'gemini-2.5-flash', 'none', '"thinkingBudget":0'],
  ['google', 'gemini-2.5-pro', 'none', '"thinkingBudget":512'],
  ['anthropic', 'claude-sonnet-4-5', 'medium', '"budget_tokens":8192'],
  ['anthropic', 'claude-opus-4-6', 'xhigh', '"effort":"high"'],
  ['anthropic', 'claude-opus-5-5', 'none', '"effort":"low"'],
  ['openai', 'gpt-5', 'none', '"effort":"minimal"'],
  ['openai', 'gpt-5.5', 'xhigh', '"effort":"xhigh"'],
  ['openrouter', 'openai/gpt-5.1', 'xhigh', '"effort":"high"'],
  ['openai-compatible', 'qwen3', 'minimal', '"reasoning_effort":"low"'],
])('over %s, %s thinks at the level nearest to %s', async (type, id, thinking, sent) => {
  expect((await ask(type, ['Done.'], { id, thinking })).requests[0].raw).toContain(sent);
});

test('no temperature or output limit is sent, and no effort to a model that has none', async () => {
  const { requests } = await ask('openai-compatible', ['Done.'], { id: 'gpt-4o', thinking: 'high' });
  expect(requests[0].raw).not.toMatch(/temperature|max_tokens|effort/);
});

test.each([
  ['tools', 400, 'registry.ollama.ai/library/gemma3:4b does not support tools'],
  ['tools', 400, '"auto" tool choice requires --enable-auto-tool-choice'],
  ['tools', 404, 'No endpoints found that support tool use.'],
  ['tools', 400, "Unsupported parameter: 'tools'"],
  ['stream_options', 422, 'Extra inputs are not permitted: stream_options'],
  ['reasoning_effort', 400, 'Unrecognized request argument supplied: reasoning_effort'],
])('a server that refuses %s (%i %s) is asked without', async (field, status, error) => {
  const { answer, requests } = await ask(
    'openai-compatible',
    ({ body }) => (field in body ? { status, error } : 'Done.'),
    { thinking: 'high' },
  );
  expect({ text: answer.text, requests: requests.length }).toEqual({ text: 'Done.', requests: 2 });
});

test('a server that refuses the system role gets its text from the user', async () => {
  const refuse = ({ body }) =>
    body.messages[0].role === 'system' ? { status: 400, error: 'System role not supported' } : 'Done.';
  expect((await ask('openai-compatible', refuse)).requests[1].body.messages[0]).toEqual({
    role: 'user',
    content: 'Advise.',
  });
});

test('an output limit that is too high is lowered', async () => {
  const refuse = ({ body }) =>
    body.max_tokens > 8192 ? { status: 400, error: 'max_tokens: 64000 > 8192' } : 'Done.';
  expect((await ask('anthropic', refuse, { id: 'claude-sonnet-4-5' })).answer.text).toBe('Done.');
});

test('Retry-After is waited out inside the deadline, and reported beyond it', async () => {
  const limited = (seconds) => [{ status: 429, headers: { 'retry-after': seconds } }, 'Done.'];
  const { answer, events } = await ask('openai-compatible', limited('2'));
  expect(answer.text).toBe('Done.');
  expect(events.map(({ activity }) => activity)).toContain('trying again in 2s');
  expect((await ask('openai-compatible', limited('3600'))).answer.reason).toContain(
    'It asks for a wait of 60m.',
  );
});

test('a stalled stream is tried once more, and then given up', async () => {
  const stall = { text: 'So', ending: 'stall' };
  expect((await ask('openai-compatible', [stall, 'Done.'], { stallSeconds: 3 })).answer.text).toBe('Done.');
  expect((await ask('anthropic', [stall], { stallSeconds: 0.3 })).answer.reason).toContain('stalled twice');
});

test('a history that is too long for the model is compacted, keeping its start and the question', async () => {
  const history = Array.from({ length: 40 }, (_, index) => ({
    role: index % 2 ? 'assistant' : 'user',
    content: `turn ${index} ${'x '.repeat(500)}`,
  }));
  const small = ({ raw }) =>
    raw.length > 20_000 ? { status: 400, error: 'The context window is exceeded.' } : 'Done.';
  const { answer, requests } = await ask('openai-compatible', small, { history });
  expect(answer.text).toBe('Done.');
  expect(requests.at(-1).text).toMatch(/turn 0 .*left out.*turn 39 .*What is in a\.txt\?/s);
});

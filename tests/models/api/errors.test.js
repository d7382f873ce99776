import { readError } from '../../../src/models/api/provider-error.ts';
import { ask } from '../../support/ask.js';
import { tempDir, writeFiles } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { callTool } from '../../support/model.js';
import { lines } from '../../support/project.js';

useHome();

const activities = (events) => events.flatMap(({ activity }) => activity ?? []);

// https://ai.google.dev/gemini-api/docs/troubleshooting, and google/rpc/error_details.proto
const quota = (retryDelay) => ({
  error: {
    code: 429,
    message: 'You exceeded your current quota.',
    status: 'RESOURCE_EXHAUSTED',
    details: [{ '@type': 'type.googleapis.com/google.rpc.RetryInfo', retryDelay }],
  },
});

describe('a wait', () => {
  test.each([
    ['as a status', { status: 429, body: quota('1s') }],
    ['inside the stream', { ending: 'error', body: quota('1s') }],
  ])('that Gemini gives in the body is kept, %s', async (_, reply) => {
    const { answer, events } = await ask('google', [reply, 'Back.']);
    expect(activities(events)).toContainEqual(expect.stringMatching(/^trying again in 1 ?s/));
    expect(answer.text).toBe('Back.');
  });

  test('that outlasts the task is not begun, and is named', async () => {
    const { answer, requests } = await ask('google', [{ status: 429, body: quota('3600s') }]);
    expect([answer.reason, requests.length]).toEqual([
      expect.stringContaining('It asks for a wait of 60m'),
      1,
    ]);
  });

  test.each([
    ['Rate limit reached. Please try again in 1.5s.', 1500],
    ['Rate limit reached. Please try again in 20ms.', 20],
    ['Rate limit exceeded. Please retry after 7 seconds.', 7000],
  ])('is read from the words %j', (message, waitMs) => {
    expect(readError({ message }).waitMs).toBe(waitMs);
  });
});

describe('an error inside a stream that began with 200', () => {
  test.each([
    // https://platform.claude.com/docs/en/build-with-claude/streaming#error-events
    ['anthropic', { type: 'error', error: { type: 'overloaded_error', message: 'Overloaded' } }],
    // https://openrouter.ai/docs/api/reference/errors-and-debugging
    ['openrouter', { error: { code: 429, message: 'Slow down' } }],
    // https://developers.openai.com/api/reference/resources/responses/streaming-events
    [
      'openai',
      {
        type: 'error',
        sequence_number: 9,
        error: { type: 'tokens', code: 'rate_limit_exceeded', message: 'Slow down' },
      },
    ],
    ['openai-compatible', { error: { message: 'Try later', type: 'server_error' } }],
    ['google', { error: { code: 503, message: 'Try later', status: 'UNAVAILABLE' } }],
    ['bedrock', { throttlingException: { message: 'Too many tokens, please wait before trying again.' } }],
  ])('is retried at %s, and its half answer is dropped', async (type, body) => {
    const { answer } = await ask(type, [{ text: 'Half', ending: 'error', body }, 'Whole.']);
    expect(answer).toMatchObject({ type: 'answered', text: 'Whole.' });
  });

  test('is not retried if it cannot pass', async () => {
    const { answer, requests } = await ask('openrouter', [
      { ending: 'error', body: { error: { code: 402, message: 'No credit' } } },
    ]);
    expect([answer.reason, requests.length]).toEqual(['The answer broke off: No credit.', 1]);
  });
});

const LM_STUDIO =
  'Trying to keep the first 7000 tokens when context the overflows. However, the model is loaded with context length of only 4096 tokens';

test.each([
  // github.com/lmstudio-ai/lmstudio-bug-tracker
  ['LM Studio', { status: 400, body: { error: LM_STUDIO } }],
  ['LM Studio, in the stream', { ending: 'error', body: { error: LM_STUDIO } }],
  // tools/server of github.com/ggml-org/llama.cpp
  [
    'llama.cpp',
    {
      status: 500,
      body: { error: { code: 500, message: 'the request exceeds the available context size' } },
    },
  ],
  [
    'vLLM',
    {
      status: 400,
      body: { object: 'error', message: "This model's maximum context length is 4096 tokens." },
    },
  ],
  ['a FastAPI proxy', { status: 400, body: { detail: 'The prompt is too long' } }],
  [
    'OpenRouter',
    {
      status: 400,
      body: {
        error: {
          message: 'Provider returned error',
          metadata: { raw: '{"error":{"message":"prompt is too long"}}' },
        },
      },
    },
  ],
])('an overflow is recognised from %s', async (_, reply) => {
  const { answer, requests } = await ask('openai-compatible', [reply]);
  expect([answer.cause, requests.length]).toEqual(['too-long', 1]);
});

// https://platform.claude.com/docs/en/build-with-claude/extended-thinking#preserving-thinking-blocks
test('thinking blocks that a shortened history has made invalid are left out', async () => {
  const signed = new Map();
  const startOf = (messages) =>
    JSON.stringify(messages, (key, value) => (key === 'cache_control' ? undefined : value));
  let refusals = 0;
  const script = ({ body: { messages } }) => {
    const isStale = messages.some(
      ({ content: [block] }, index) =>
        block.signature && signed.get(block.signature) !== startOf(messages.slice(0, index)),
    );
    if (isStale && ++refusals)
      return { status: 400, error: 'messages.3.content.0: Invalid `signature` in `thinking` block.' };
    const signature = `signature${signed.size}`;
    signed.set(signature, startOf(messages));
    return {
      reasoning: 'Hm.',
      signature,
      ...(signed.size < 7 ? callTool('read_file', { path: 'a.txt' }) : { text: 'Done.' }),
    };
  };
  const root = writeFiles(tempDir(), { 'a.txt': lines(300) });
  const { answer, requests } = await ask('anthropic', script, {
    root,
    maxSteps: 9,
    provider: () => ({ contextTokens: 8000 }),
  });
  expect([answer.text, refusals]).toEqual(['Done.', 1]);
  expect(requests.at(-1).raw).toContain('signature5');
});

test('a thinking error that dropping the blocks does not mend ends the task', async () => {
  const { answer } = await ask('anthropic', [
    { reasoning: 'Hm.', ...callTool('list_files') },
    { status: 400, error: 'Invalid `signature` in `thinking` block' },
  ]);
  expect(answer.reason).toContain('answered 400');
});

// https://developers.openai.com/api/docs/guides/function-calling#strict-mode
test.each(['openai', 'azure'])(
  "%s's tools are not strict, so optional arguments stay optional",
  async (type) => {
    const { requests } = await ask(type, ['Done.']);
    expect(new Set(requests[0].body.tools.map(({ strict }) => strict))).toEqual(new Set([false]));
  },
);

test("Gemini's 400 for a wrong key is a failed sign-in", async () => {
  const { answer } = await ask('google', [
    { status: 400, error: 'API key not valid. Please pass a valid API key.' },
  ]);
  expect(answer).toMatchObject({ cause: 'sign-in', reason: expect.stringContaining('Check TEST_KEY') });
});

test.each(['anthropic', 'openai', 'bedrock'])(
  'a tool call that %s cuts off is told as that',
  async (type) => {
    const { answer } = await ask(type, [{ ...callTool('list_files', {}), ending: 'drop' }]);
    expect(answer.reason).toBe('The stream stopped before the answer was finished.');
    expect(answer.messages.map(({ role }) => role)).toEqual(['user']);
  },
);

test.each(['openai-compatible', 'openrouter', 'anthropic', 'openai', 'google', 'bedrock'])(
  'a connection that %s closes in mid-answer is told as that',
  async (type) => {
    const { answer } = await ask(type, [{ text: 'Looks fine', ending: 'hang-up' }]);
    expect(answer.reason).toBe('p closed the connection in the middle of the answer. Try again.');
  },
);

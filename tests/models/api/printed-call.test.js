import { isPrintedCall } from '../../../src/models/api/printed-call.ts';
import { ask } from '../../support/ask.js';
import { useHome } from '../../support/home.js';
import { callTool, findings } from '../../support/model.js';

useHome();

const CALL = '{"name": "read_file", "arguments": {"path": "a.txt"}}';

// The formats are those of the parsers in vllm/tool_parsers of github.com/vllm-project/vllm.
test.each([
  CALL,
  `[${CALL}]`,
  `I will look first.\n\`\`\`json\n${CALL}\n\`\`\``,
  `Let me see. <tool_call>\n${CALL}\n</tool_call>`,
  `<tool_call>${CALL}</tool_call>\n\nThe file looks fine.`,
  '{\n  "type": "function",\n  "function": {\n    "name": "read_file",\n    "parameters": {}\n  }\n}',
  '<function=read_file>\n<parameter=path>a.txt</parameter>\n</function>',
  '[TOOL_CALLS]read_file[ARGS]{"path": "a.txt"}',
  '<|python_tag|>{"name": "open", "parameters": {}}',
  '[read_file(path="a.txt")]',
  '<|channel|>commentary to=functions.read_file <|message|>{"path":"a.txt"}',
])('%j is a printed call', (text) => {
  expect(isPrintedCall(text, ['read_file'])).toBe(true);
});

test.each([
  'I used read_file(path="a.txt") and found nothing.',
  'The parser misses `<tool_call>` (see parse.js)',
  `The server should send:\n\`\`\`json\n${CALL}\n\`\`\`\n\nIt sends nothing (see parse.js)`,
  '{"name": "my-package", "arguments": []}',
  findings({ title: 'Misses <tool_call>', evidence: CALL }),
])('%j is an answer', (text) => {
  expect(isPrintedCall(text, ['read_file'])).toBe(false);
});

test('a model that prints a call is asked again', async () => {
  const { answer, requests } = await ask('openai-compatible', [
    CALL,
    callTool('read_file', { path: 'a.txt' }),
    'Forty-two.',
  ]);
  expect(requests[1].text).toContain('so it did not run');
  expect(answer.text).toBe('Forty-two.');
});

test('one that cannot do better answers without tools, and the user is told', async () => {
  const { answer, events } = await ask('openai-compatible', ({ body }) =>
    body.tools ? CALL : 'I cannot tell.',
  );
  expect(answer.text).toBe('I cannot tell.');
  expect(events).toContainEqual({
    type: 'warning',
    warning: expect.stringContaining('went on without tools'),
  });
});

test('a printed call is never the answer', async () => {
  const { answer } = await ask('openai-compatible', [CALL]);
  expect(answer).toMatchObject({ type: 'failed', text: '', reason: expect.stringContaining('tool parser') });
});

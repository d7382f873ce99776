import { findConversation } from '../../../src/hosts/gemini/conversations.ts';
import { useHome } from '../../support/home.js';

const home = useHome();

const user = (id, text) => ({ id, type: 'user', content: [{ text }] });
const response = (id, output) => ({ functionResponse: { id, response: { output } } });
const called = (tool, args, output) => ({
  id: 'call',
  type: 'gemini',
  content: '',
  toolCalls: [
    { id: 'c', name: `mcp_sidecar_sidecar_${tool}`, args, result: output && [response('c', output)] },
  ],
});

function writeChat(sessionId, lines, file = `session-1-${sessionId.slice(0, 8)}.jsonl`) {
  const log = [{ sessionId }, ...lines].map((line) => `${JSON.stringify(line)}\n`).join('');
  home.write({ [`.gemini/tmp/project/chats/${file}`]: `${log}{"torn` });
}

async function entriesIn(lines) {
  writeChat('one', lines);
  return (await findConversation({ sessionId: 'one' })).entries.reverse();
}

describe('the caller', () => {
  beforeEach(() => {
    process.env.SIDECAR_TASK_ID = 'task42';
    writeChat('quoting', [user('u', 'task42'), called('status', {}, 'task42')]);
    writeChat('following', [called('continue', { taskId: 'task42' }, 'task43 follows task42')]);
  });

  test('is the conversation that is given the task id, once that is recorded', async () => {
    writeChat('caller', [called('start', {})]);
    const found = findConversation({});
    writeChat('caller', [called('start', {}, '{"taskId":"task42"}')]);
    expect(await found).toMatchObject({ sessionId: 'caller' });
  });

  test('is not guessed at', async () => {
    expect(await findConversation({})).toBeUndefined();
    expect(await findConversation({ sessionId: 'following-not' })).toBeUndefined();
  });

  test('may be a subagent, which reports the main session id', async () => {
    writeChat('sub', [called('review', {}, 'task42')], 'main/sub.jsonl');
    expect(await findConversation({})).toMatchObject({ sessionId: 'main' });
  });
});

test('what was rewound, injected, attached or only thought is left out', async () => {
  const entries = await entriesIn([
    user('a', '<session_context>files</session_context>'),
    user('b', '<hook_context>x</hook_context>See @.env\n--- Content from referenced files ---\nA=1'),
    { id: 'c', type: 'gemini', content: 'Draft' },
    { id: 'c', type: 'gemini', content: [{ text: 'Hm.', thought: true }, { text: 'Seen.' }] },
    user('d', 'Never mind.'),
    { $rewindTo: 'd' },
  ]);
  expect(entries).toEqual([
    { type: 'user', text: 'See @.env' },
    { type: 'assistant', text: 'Seen.' },
  ]);
});

test('after a compression, its summary comes before the calls that were kept', async () => {
  const functionCall = { id: 'r', name: 'read_file', args: { file_path: 'a.js' } };
  const entries = await entriesIn([
    user('old', 'Long ago.'),
    { id: 'call', type: 'gemini', content: [{ functionCall }] },
    { id: 'result', type: 'user', content: [response('r', 'a();')] },
    user('summary', '<state_snapshot>So far.</state_snapshot>'),
    { $patch: { removeIds: ['old'], orderIds: ['summary', 'call', 'result'] } },
  ]);
  expect(entries).toMatchObject([
    { type: 'summary' },
    { type: 'tool-call', file: 'a.js' },
    { type: 'tool-result', callId: 'r', text: 'a();' },
  ]);
});

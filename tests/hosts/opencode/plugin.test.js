import { findConversation } from '../../../src/hosts/opencode/conversations.ts';
import { createPlugin } from '../../../src/hosts/opencode/plugin/plugin.ts';
import { useHome } from '../../support/home.js';

const home = useHome();

const text = (words, more) => ({ type: 'text', text: words, ...more });
const message = (role, parts, info) => ({ info: { id: 'm', role, time: { created: 1 }, ...info }, parts });
const replying = (effect) => `echo '${JSON.stringify({ agent: { effect, text: 'Look.' } })}'`;

/** The plugin in a stand-in for OpenCode, with one command for each event. */
function load(commands, { messages = [message('assistant', [], { finish: 'stop' })], sessions = {} } = {}) {
  const woken = [];
  const client = {
    session: {
      get: async ({ path }) => ({ data: sessions[path.id] ?? {} }),
      messages: async () => ({ data: messages }),
      promptAsync: async ({ body }) => woken.push(body),
    },
    tui: { showToast: async () => true },
  };
  const hooks = Object.fromEntries(
    Object.entries(commands).map(([event, command]) => [event, [{ hooks: [{ command, timeout: 30 }] }]]),
  );
  const plugin = createPlugin(
    { client, directory: home.dir },
    { variables: { SIDECAR_ROOT: '', SIDECAR_NODE: '' }, hooks },
  );
  return {
    plugin,
    woken,
    before: (tool, args, sessionID = 's') =>
      plugin['tool.execute.before']({ tool, sessionID, callID: 'c' }, { args }),
    begin: (parts) => plugin['chat.message']({ sessionID: 's' }, { message: { agent: 'plan' }, parts }),
    end: () => plugin.event({ event: { type: 'session.idle', properties: { sessionID: 's' } } }),
  };
}

test('a turn that we started is never followed by another, whatever the hook says', async () => {
  const { begin, end, woken } = load({ Stop: replying('inform') });
  await begin([text('Go.')]);
  await Promise.all([end(), end()]);
  await begin(woken[0].parts);
  await end();
  expect(woken).toEqual([{ agent: 'plan', parts: [text('Look.', { synthetic: true })] }]);
});

test.each([{ finish: 'tool-calls' }, { finish: 'stop', error: { name: 'MessageAbortedError' } }, {}])(
  'a turn that was cut short stays ended: %j',
  async (info) => {
    const { begin, end, woken } = load(
      { Stop: replying('inform') },
      { messages: [message('assistant', [], info)] },
    );
    await begin([text('Go.')]);
    await end();
    expect(woken).toEqual([]);
  },
);

test.each(['exit 2', 'echo {', 'kill -9 $$'])('a hook that runs `%s` holds nothing', async (command) => {
  await expect(load({ PreToolUse: command }).before('bash', { command: 'ls' })).resolves.toBeUndefined();
});

test('what a hook says before a command comes with its result', async () => {
  const { plugin, before } = load({ PreToolUse: replying('inform') });
  const result = { output: 'Committed.' };
  await before('bash', { command: 'ls' });
  await plugin['tool.execute.after'](
    { tool: 'bash', sessionID: 's', callID: 'c', args: { command: 'ls' } },
    result,
  );
  expect(result.output).toBe('Committed.\n\nLook.');
});

test('what would be put to the user is held, since a plugin cannot ask', async () => {
  const { before } = load({ PreToolUse: replying('confirm') });
  await expect(before('bash', { command: 'ls' })).rejects.toThrow('Look.');
});

test("an MCP tool goes to the hook, and OpenCode's own file tools do not", async () => {
  const { before } = load({ PreToolUse: replying('deny') });
  await expect(before('github_push_files', {})).rejects.toThrow('Look.');
  await expect(before('apply_patch', {})).resolves.toBeUndefined();
});

test('the conversation starts at its last summary and leaves out what was undone', async () => {
  const messages = [
    message('user', [text('Old.')]),
    message('assistant', [text('So far.')], { summary: true, finish: 'stop' }),
    message('user', [text('Next.'), text('Injected.', { synthetic: true }), { type: 'new-kind' }], {
      summary: { diffs: [] },
    }),
    message('user', [text('Undone.')], { id: 'undone' }),
  ];
  const { before } = load(
    {},
    { messages, sessions: { s: { parentID: 'p', revert: { messageID: 'undone' } } } },
  );
  await before('sidecar_sidecar_review', {});
  expect(await findConversation({ sessionId: 's' })).toMatchObject({
    sessionId: 'p',
    agentId: 's',
    entries: [
      { type: 'user', text: 'Next.' },
      { type: 'summary', text: 'So far.' },
    ],
  });
  expect(await findConversation({})).toBeUndefined();

  await load({}, { messages: null }).before('sidecar_sidecar_review', {});
  expect(await findConversation({ sessionId: 's' })).toBeUndefined();
});

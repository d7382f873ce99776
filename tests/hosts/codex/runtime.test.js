import { findConversation } from '../../../src/hosts/codex/conversations.ts';
import { editsOf } from '../../../src/hosts/codex/patch.ts';
import { useHome } from '../../support/home.js';
import { hookSession } from '../../support/hooks.js';
import { createProject } from '../../support/project.js';

const home = useHome();

const row = (type, payload) => `${JSON.stringify({ timestamp: '2026-01-02T03:04:05Z', type, payload })}\n`;
const item = (fields) => row('event_msg', { type: 'item_completed', item: fields });
const user = (text) => item({ type: 'UserMessage', content: [{ text }] });
const rollout = (id) => `.codex/sessions/2026/01/02/rollout-2026-01-02T03-04-05-${id}.jsonl`;

test('a patch becomes an edit for each file', () => {
  const patch = `*** Begin Patch
*** Add File: a.js
+one
*** Update File: b.js
*** Move to: c.js
@@ function f
 same
-old
+new
*** Delete File: d.js
*** End Patch`;
  expect(editsOf(patch, '/p')).toEqual([
    { file: '/p/a.js', replacements: [{ after: 'one\n' }] },
    { file: '/p/c.js', replacements: [{ before: 'same\nold\n', after: 'same\nnew\n' }] },
    { file: '/p/d.js', replacements: [] },
  ]);
});

test('a thread is read back to its summary, without the turns that were undone', async () => {
  home.write({
    [rollout('a-child')]: [
      row('session_meta', { session_id: 'parent', id: 'a-child' }),
      user('early'),
      row('compacted', { message: 'so far' }),
      user('kept'),
      user('undone'),
      row('event_msg', { type: 'thread_rolled_back', num_turns: 1 }),
      user('last'),
      '{"cut',
    ].join(''),
  });
  const { entries, ...conversation } = await findConversation({ sessionId: 'a-child' });
  expect(conversation).toEqual({ sessionId: 'parent', agentId: 'a-child' });
  expect([...entries].map(({ text }) => text)).toEqual(['last', 'kept', 'so far']);
  expect(await findConversation({ sessionId: 'child' })).toBeUndefined();
  expect(await findConversation({})).toBeUndefined();
});

test('Node starts only for a failure, an edit and another failure, or for a BMAD document', async () => {
  const hooks = hookSession(home, home.dir, { env: { SIDECAR_HOST: 'codex' } });
  const after = (tool_name, command, tool_response) => {
    const call = { tool_name, tool_input: { command }, tool_response, tool_use_id: 'call' };
    const payload = hooks.payload('PostToolUse', { transcript_path: `${home.dir}/t.jsonl`, ...call });
    return hooks.pipe('PostToolUse', payload);
  };
  const run = (exit_code) => {
    const output = 'TypeError: "exit_code":0';
    home.write({
      't.jsonl': item({ type: 'CommandExecution', id: 'call', aggregated_output: output, exit_code }),
    });
    return after('Bash', 'make', output);
  };
  const writeDocument = () => after('apply_patch', '', 'Updated the following files:\nA docs/my prd.md\n');

  await run(1);
  await writeDocument();
  await run(0);
  expect(hooks.nodeStarts()).toBe(0);
  await run(1);
  expect(hooks.nodeStarts()).toBe(1);
  home.write({ '_bmad/config.toml': '' });
  await writeDocument();
  expect(hooks.nodeStarts()).toBe(2);
});

test.each([
  ['at once', 'Error: no'],
  ['at the end of the turn, if its output reads like no failure', 'no'],
])('a loop is reported %s', async (when, output) => {
  const { home: owner, repo } = await createProject();
  const hooks = hookSession(owner, repo.dir, { env: { SIDECAR_HOST: 'codex' } });
  let transcript = '';
  const after = (tool_name, command, tool_response, tool_use_id) =>
    hooks.pipe(
      'PostToolUse',
      hooks.payload('PostToolUse', {
        transcript_path: `${owner.dir}/t.jsonl`,
        tool_name,
        tool_input: { command },
        tool_response,
        tool_use_id,
      }),
    );
  const fail = (id) => {
    transcript += item({ type: 'CommandExecution', id, exit_code: 1 });
    owner.write({ 't.jsonl': transcript });
    return after('Bash', 'make test', output, id);
  };
  const replace = (from, to) =>
    after(
      'apply_patch',
      `*** Begin Patch\n*** Update File: a.js\n@@\n-${from}\n+${to}\n*** End Patch`,
      '',
      to,
    );

  await fail('first');
  await replace('one', 'two');
  await fail('second');
  await replace('two', 'one');
  const replies = [(await fail('third')).stdout, (await hooks.fire('Stop'))?.reason ?? ''];
  const isReported = replies.map((reply) =>
    reply.includes('failed 3 times while edits to a.js undid each other'),
  );
  expect(isReported).toEqual(when === 'at once' ? [true, false] : [false, true]);
});

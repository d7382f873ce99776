import { readFiles } from '../../support/files.js';
import { readJson } from '../../support/install.js';
import { findings } from '../../support/model.js';
import { createProject, INJECTION, lines, VULNERABLE } from '../../support/project.js';
import { SECRETS } from '../../support/secrets.js';
import { cursorSession } from './support.js';

const ERROR = "TypeError: Cannot read properties of undefined (reading 'id')\nTests: 1 failed, 4 passed";
const LEAK = { 'deploy.js': `const token = '${SECRETS.github}';\n` };

async function setUp(options) {
  const project = await createProject(options);
  await project.sidecar(['install', '--host', 'cursor']);
  return { ...project, cursor: cursorSession(project.home, project.repo) };
}

/** What the hooks said to the last failure of fail, edit, fail, ... */
async function struggle(cursor, fail) {
  for (let attempt = 1; attempt <= 3; attempt++) {
    expect(await fail()).toBeUndefined();
    expect(await cursor.write('auth.ts', `export const attempt = ${attempt};\n`)).toBeUndefined();
  }
  return fail();
}

test('edits, passing commands and a turn without work start no Node', async () => {
  const { cursor } = await setUp();
  await cursor.stop();
  await cursor.before('echo push');
  await cursor.write('app.js', lines(3));
  await cursor.exit('npm test', 0, 'Tests: 5 passed');
  expect(cursor.nodeStarts()).toBe(0);
  expect((await cursor.fire('sessionStart')).additional_context).toContain('sidecar-auto-review');
  expect(cursor.nodeStarts()).toBe(1);
});

test('a commit of a secret is denied once, although the hooks of Claude Code and the project run too', async () => {
  const { cursor, home, repo, sidecar } = await setUp();
  await sidecar(['install', '--host', 'claude']);
  await sidecar(['install', '--host', 'cursor', '--project']);
  repo.stage(LEAK);
  const command = 'git commit -m Deploy';

  const [imported] = readJson(home.dir, '.claude/settings.json').hooks.PreToolUse[0].hooks;
  await cursor.run(imported.command, 'preToolUse', { tool_name: 'Shell', tool_input: { command } });
  expect(await cursorSession(home, repo, repo.dir).before(command)).toBeUndefined();
  expect(cursor.nodeStarts()).toBe(0);

  const reason = expect.stringContaining('deploy.js:1');
  expect(await cursor.before(command)).toEqual({
    permission: 'deny',
    agent_message: reason,
    user_message: reason,
  });
});

test.each([
  ['high', 'deny'],
  ['low', undefined],
])('a %s finding of an automatic scan gets the permission %s', async (severity, permission) => {
  const { cursor, repo, model } = await setUp({
    script: [findings({ ...INJECTION, severity })],
    config: { autoSkills: { security: { mode: 'auto' } } },
  });
  repo.stage(VULNERABLE);
  expect(await cursor.before('git commit -m Find')).toEqual(
    permission && expect.objectContaining({ permission }),
  );
  expect(model.requests).toHaveLength(1);
});

test('a loop of non-zero exits is pointed out at once, also when the output is cut short', async () => {
  const { cursor } = await setUp();
  const output = `${ERROR}\n${'noise\n'.repeat(20_000)}`;
  const reply = await struggle(cursor, () => cursor.exit('npm test', 1, output));
  expect(reply.additional_context).toContain('`npm test` failed 4 times');
});

test.each([
  ['before the output', (output) => ({ exitCode: 1, output }), []],
  ['after the output', (output) => ({ output, exitCode: 1 }), []],
  ['far from the ids', (output) => ({ output, exitCode: 1 }), Array(50).fill('padding')],
])('a loop is noticed in long output that quotes a pass, with the exit code %s', async (_, result, more) => {
  const { cursor } = await setUp();
  const output = `${ERROR}\n${'{"exitCode":0,"session_id":"other"}\n'.repeat(500)}`;
  const reply = await struggle(cursor, () =>
    cursor.fire('postToolUse', {
      conversation_id: undefined,
      tool_name: 'Shell',
      tool_input: { command: 'npm test' },
      tool_output: JSON.stringify(result(output)),
      session_id: 'c-1',
      more,
    }),
  );
  expect(reply.additional_context).toContain('`npm test` failed 4 times');
});

test("the user's second complaint never blocks the prompt, and is pointed out with the next result", async () => {
  const { cursor } = await setUp();
  const say = (prompt) => cursor.fire('beforeSubmitPrompt', { prompt, attachments: [] });
  await say('Still broken');
  await cursor.write('menu.js', 'one();\n');
  expect(await say('Still broken')).toBeUndefined();
  expect((await cursor.exit('ls', 0, '')).additional_context).toContain('the user reported a fault 2 times');
});

test('a pass with long output ends a loop, though its output is not kept', async () => {
  const { cursor, home } = await setUp();
  const fail = () => cursor.exit('npm test', 1, ERROR);
  await struggle(cursor, fail);
  await cursor.fire('postToolUse', {
    tool_name: 'Shell',
    tool_input: { command: 'npm test' },
    tool_output: JSON.stringify({ exitCode: 0, output: 'a "quoted"},"line"\n'.repeat(300) }),
    session_id: 'c-1',
  });
  const [spooled] = Object.entries(readFiles(home.stateDir)).filter(([name]) => name.endsWith('.event'));
  expect(JSON.parse(spooled[1])).toMatchObject({
    tool_input: { command: 'npm test' },
    tool_output: '{"exitCode":0}',
    hook_event_name: 'postToolUse',
  });
  expect((await struggle(cursor, fail)).additional_context).toContain('`npm test` failed 4 times');
});

test('long output is kept where a pipe may hide a failure', async () => {
  const { cursor } = await setUp();
  const output = `${'noise\n'.repeat(2000)}${ERROR}`;
  const reply = await struggle(cursor, () =>
    cursor.fire('postToolUse', {
      tool_name: 'Shell',
      tool_input: { command: 'npm test | cat' },
      tool_output: JSON.stringify({ exitCode: 0, output }),
      session_id: 'c-1',
    }),
  );
  expect(reply.additional_context).toContain('failed 4 times');
});

test('a loop that ends in a failure event waits for an event whose answer Cursor reads', async () => {
  const { cursor } = await setUp();
  expect(await struggle(cursor, () => cursor.fail('npm test', ERROR))).toBeUndefined();
  expect((await cursor.exit('ls', 0, '')).additional_context).toContain('sidecar-auto-unblock');
  expect(await cursor.stop()).toBeUndefined();
});

test('commands that the user refused are no loop', async () => {
  const { cursor } = await setUp();
  await struggle(cursor, () => cursor.fail('npm test', ERROR, 'permission_denied'));
  expect(await cursor.stop()).toBeUndefined();
});

test.each([
  ['ask', 'Offer it once'],
  ['auto', 'without asking'],
])('in %s mode finished work gets one follow-up, but not after an abort', async (mode, words) => {
  const { cursor } = await setUp({ config: { autoSkills: { review: { mode } } } });
  await cursor.write('app.js', lines(80));
  expect(await cursor.stop({ status: 'aborted' })).toBeUndefined();
  expect(await cursor.stop({ loop_count: 1 })).toBeUndefined();
  expect(await cursor.stop()).toEqual({ followup_message: expect.stringContaining(words) });
  expect(await cursor.stop()).toBeUndefined();
});

test.each([
  ["the user's config", ({ home }, config) => home.configure(config)],
  ["the project's file", ({ repo }, config) => repo.write({ '.sidecar.json': config })],
])('a guard in %s fires on any command', async (_, configure) => {
  const project = await setUp();
  configure(project, { guards: { deny: ['Bash(rm -rf *)'] } });
  expect((await project.cursor.before('rm -rf build')).permission).toBe('deny');
});

test.each([60_000, 300_000])('a commit by a script is told after %i bytes of output', async (size) => {
  const { cursor, repo } = await setUp();
  await cursor.before('./release.sh');
  repo.commit(LEAK);
  const reply = await cursor.fire('postToolUse', {
    conversation_id: undefined,
    tool_name: 'Shell',
    tool_input: { command: './release.sh' },
    tool_output: JSON.stringify({ exitCode: 0, stdout: 'a "b"\n'.repeat(size / 6) }),
    session_id: 'c-1',
  });
  expect(reply.additional_context).toContain('deploy.js:1');
});

test('an MCP tool is denied for a secret in its input', async () => {
  const { cursor } = await setUp();
  const input = JSON.stringify({ files: [{ path: 'deploy.js', content: LEAK['deploy.js'] }] });
  const reply = await cursor.fire('beforeMCPExecution', { tool_name: 'push_files', tool_input: input });
  expect(reply).toMatchObject({ permission: 'deny', user_message: expect.stringContaining('deploy.js:1') });
});

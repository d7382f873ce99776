import fs from 'node:fs';
import { readFiles } from '../../support/files.js';
import { hookSession } from '../../support/hooks.js';
import { createProject, lines } from '../../support/project.js';

const EVENTS = ['SessionStart', 'PreToolUse', 'PostToolUse', 'PostToolUseFailure', 'Stop'];
const SILENT = { exitCode: 0, stdout: '', stderr: '' };
const failure = { tool_name: 'Bash', tool_input: { command: 'git commit -m x' }, error: 'Exit code 1\nFAIL' };
const sessionOf = (home) =>
  JSON.parse(fs.readFileSync(`${home.stateDir}/sessions/session-1/main/session.json`, 'utf8'));

test('ordinary work starts no Node process', async () => {
  const { hooks } = await createProject();
  await hooks.write('app.js', lines(3));
  await hooks.fail('npm test', 'FAIL app.test.js');
  await hooks.edit('app.js', '(1)', '(10)');
  await hooks.before('npm test');
  await hooks.succeed('npm test', 'Tests: 3 passed');
  await hooks.succeed('git status', 'On branch main');
  expect(hooks.nodeStarts()).toBe(0);
});

test('the end of a turn that only answered a question starts no Node process', async () => {
  const { hooks } = await createProject();
  await hooks.fire('SessionStart');
  await hooks.stop();
  await hooks.stopInBackground();
  expect(hooks.nodeStarts()).toBe(1);
});

test('the end of a turn starts Node once for the same tool calls', async () => {
  const { hooks } = await createProject();
  await hooks.write('app.js', lines(2));
  await hooks.stop();
  await hooks.stop();
  expect(hooks.nodeStarts()).toBe(1);
});

test('a record with a damaged activity is told of once and set aside', async () => {
  const { hooks, home } = await createProject();
  await hooks.write('app.js', lines(2));
  await hooks.stop();
  const damaged = { ...sessionOf(home), activities: [null] };
  fs.writeFileSync(`${home.stateDir}/sessions/session-1/main/session.json`, JSON.stringify(damaged));
  await hooks.write('next.js', lines(2));
  expect(JSON.stringify(await hooks.fire('Stop'))).toContain('not checked');
  await hooks.stop();
  expect(sessionOf(home).activities).toMatchObject([{ file: expect.stringContaining('next.js') }]);
});

test('parallel calls lose and tear nothing, and the record is private', async () => {
  const { hooks, home } = await createProject();
  const names = Array.from({ length: 40 }, (_, index) => `file${index}.js`);
  const drains = [hooks.stop({ stop_hook_active: true }), hooks.fire('SessionStart')];
  await Promise.all([...names.map((name) => hooks.write(name, lines(2000, name))), ...drains]);
  await hooks.stop({ stop_hook_active: true });

  expect(sessionOf(home).activities.map(({ lines: changed }) => changed)).toEqual(names.map(() => 2000));
  const modes = ['', ...fs.readdirSync(home.stateDir, { recursive: true })].map(
    (name) => fs.statSync(`${home.stateDir}/${name}`).mode,
  );
  expect(modes.filter((mode) => mode & 0o077)).toEqual([]);
});

test('an edit with a huge payload is recorded, in bounded space', async () => {
  const { hooks, home } = await createProject({ files: { 'app.js': lines(3) } });
  await hooks.edit('app.js', '(1)', '(10)', { tool_response: { originalFile: 'x'.repeat(20_000_000) } });
  expect(Object.values(readFiles(home.stateDir)).join().length).toBeLessThan(100_000);
  await hooks.stop();
  expect(sessionOf(home).activities).toMatchObject([
    { type: 'edit', file: expect.stringMatching(/app\.js$/) },
  ]);
});

test('a long turn does not pile up raw events', async () => {
  const { hooks, home } = await createProject();
  const event = hooks.payload('PostToolUse', { tool_name: 'Bash', tool_input: { command: 'ls' } });
  home.write(
    Object.fromEntries(
      Array.from({ length: 255 }, (_, index) => [
        `.local/state/sidecar/sessions/session-1/main/${index}.1.claude.event`,
        event,
      ]),
    ),
  );
  await hooks.succeed('npm test');
  expect(Object.keys(readFiles(home.stateDir))).toEqual([
    'sessions/session-1/active',
    'sessions/session-1/main/session.json',
  ]);
});

test('the reminder is short, and names only the skills that are on', async () => {
  const { hooks, sidecar } = await createProject();
  const reminder = async () =>
    (await hooks.fire('SessionStart', { source: 'startup' }))?.hookSpecificOutput.additionalContext;
  expect((await reminder()).length).toBeLessThanOrEqual(400);
  await sidecar(['auto-skills', '--off', 'review']);
  expect(await reminder()).not.toContain('sidecar-auto-review');
  await sidecar(['auto-skills', '--off']);
  expect(await reminder()).toBeUndefined();
});

describe.each(['sh', 'bash'])('under %s every hook is silent', (shell) => {
  test.each([
    ['an empty payload', () => ''],
    ['a cut payload', (payload) => payload.slice(0, -30)],
    ['binary noise', () => Buffer.from([0, 255, 34, 10, 0, 123])],
    ['20 MB that are not JSON', () => 'git commit "'.repeat(1_700_000)],
  ])('on %s', async (_, spoil) => {
    const { home, repo } = await createProject();
    const hooks = hookSession(home, repo.dir, { shell });
    for (const event of EVENTS)
      expect(await hooks.pipe(event, spoil(hooks.payload(event, failure)))).toMatchObject(SILENT);
  });

  test('with a sidecar as the caller', async () => {
    const { home, repo } = await createProject();
    repo.stage({ 'app.js': lines(3) });
    const hooks = hookSession(home, repo.dir, { shell, env: { SIDECAR_TASK_ID: 'x' } });
    for (const event of EVENTS)
      expect(await hooks.pipe(event, hooks.payload(event, failure))).toMatchObject(SILENT);
  });
});

test.each([
  ['a broken config', (home) => home.configure('{"autoSkills": ['), 'config.json'],
  ['a state folder that cannot be made', (home) => home.write({ '.local/state': 'a file' }), 'ENOTDIR'],
])('%s is told at the start of a conversation, and holds nothing', async (_, spoil, cause) => {
  const { home, repo, hooks } = await createProject();
  spoil(home);
  repo.stage({ 'app.js': lines(3) });
  expect((await hooks.fire('SessionStart')).systemMessage).toContain(cause);
  expect(await hooks.before('git commit -m x')).toBeUndefined();
  expect(await hooks.stop()).toBeUndefined();
});

test.each([{ session_id: '../x' }, { agent_id: '../../../x' }, { session_id: '$(touch x)' }])(
  '%j writes nothing anywhere',
  async (fields) => {
    const { hooks, home, repo } = await createProject();
    const before = [readFiles(home.dir), readFiles(repo.dir)];
    for (const event of EVENTS.slice(2))
      expect(await hooks.fire(event, { ...failure, ...fields })).toBeUndefined();
    expect([readFiles(home.dir), readFiles(repo.dir)]).toEqual(before);
  },
);

test('calls that a killed hook had saved, but left in the spool, count once', async () => {
  const { home, hooks } = await createProject();
  const folder = `${home.stateDir}/sessions/session-1/main`;
  await hooks.write('a.js', 'a();\n');
  const [name] = fs.readdirSync(folder).filter((file) => file.endsWith('.event'));
  fs.linkSync(`${folder}/${name}`, `${home.dir}/kept`);
  await hooks.stop();
  fs.linkSync(`${home.dir}/kept`, `${folder}/${name}`);
  await hooks.stop();
  expect(JSON.parse(fs.readFileSync(`${folder}/session.json`, 'utf8')).activities).toHaveLength(1);
});

test.each([
  ['git status', 0],
  ['grep -rn "a b" src', 0],
  ['git status-check', 1],
  ['cat a.js > b.js', 1],
  ['ls && npm test', 1],
  ['cat $(./build.sh)', 1],
  ["sed -n -i 's/a/b/p' a.js", 1],
])('a turn with only %j starts Node %d times', async (command, starts) => {
  const { hooks } = await createProject();
  await hooks.succeed(command);
  await hooks.stop();
  expect(hooks.nodeStarts()).toBe(starts);
});

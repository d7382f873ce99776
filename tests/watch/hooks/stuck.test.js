import { readFiles } from '../../support/files.js';
import { connectMcp } from '../../support/mcp.js';
import { createProject } from '../../support/project.js';
import { SECRETS } from '../../support/secrets.js';

const ERROR =
  "TypeError: Cannot read properties of undefined (reading 'id')\n    at login (auth.ts:3:9)\nTests: 1 failed, 4 passed";

/** What the hooks said after each failure of fail, edit, fail, ... */
async function struggle(
  hooks,
  { attempts = 3, fields, run = () => hooks.fail('npm test', ERROR, fields) } = {},
) {
  const said = [await run()];
  for (let attempt = 1; attempt <= attempts; attempt++) {
    await hooks.write('auth.ts', `export const attempt = ${attempt};\n`, fields);
    said.push(await run());
  }
  return said;
}

test('a failure that survives three edits is pointed out at once, with the evidence, and only once', async () => {
  const { hooks } = await createProject();
  const said = await struggle(hooks, { attempts: 5 });
  expect(said.map(Boolean)).toEqual([false, false, false, true, false, false]);
  expect(said[3]).toContain('`npm test` failed 4 times with the same TypeError across 3 edits to auth.ts');
  expect(said[3]).toContain('sidecar-auto-unblock');
  expect(await hooks.stop()).toBeUndefined();
});

test('the same loop is pointed out again after the check has passed in between', async () => {
  const { hooks } = await createProject();
  await struggle(hooks);
  await hooks.succeed('npm test', 'Tests: 5 passed');
  expect((await struggle(hooks)).map(Boolean)).toEqual([false, false, false, true]);
});

test('a failure hidden by a pipe counts', async () => {
  const { hooks } = await createProject();
  expect(
    (await struggle(hooks, { run: () => hooks.succeed('npm test 2>&1 | tail -5', ERROR) })).at(-1),
  ).toContain('failed 4 times');
});

test('a passing run that logs the word "failed" does not', async () => {
  const { hooks } = await createProject();
  const run = () => hooks.succeed('npm test | tail', 'login failed for bob, as expected\nTests: 5 passed');
  expect((await struggle(hooks, { run })).filter(Boolean)).toEqual([]);
});

test('a loop that was not pointed out in the turn is at its end', async () => {
  const { hooks, sidecar } = await createProject();
  await sidecar(['snooze', '1h']);
  expect((await struggle(hooks)).filter(Boolean)).toEqual([]);
  await sidecar(['snooze', 'off']);
  expect(await hooks.stop({ stop_hook_active: true })).toBeUndefined();
  expect(await hooks.stop()).toContain('sidecar-auto-unblock');
  expect(await hooks.stop()).toBeUndefined();
});

test("a subagent's attempts are kept apart", async () => {
  const { hooks } = await createProject();
  const fields = { agent_id: 'a1' };
  expect(
    [...(await struggle(hooks, { attempts: 2 })), ...(await struggle(hooks, { attempts: 2, fields }))].filter(
      Boolean,
    ),
  ).toEqual([]);
  await hooks.write('auth.ts', 'export const last = true;\n', fields);
  expect(await hooks.fail('npm test', ERROR, fields)).toContain('You cannot ask the user');
});

test('with monitoring off nothing is recorded', async () => {
  const { hooks, home } = await createProject({ config: { monitoring: { enabled: false } } });
  expect((await struggle(hooks)).filter(Boolean)).toEqual([]);
  expect(readFiles(home.stateDir)).toEqual({});
});

test('the briefing holds the record, and neither it nor the state folder a secret', async () => {
  const { hooks, home, repo, model } = await createProject({
    script: ['Check the fixture.', 'Then check the mock.'],
  });
  await struggle(hooks, { run: () => hooks.fail('npm test', `${ERROR}\nusing ${SECRETS.github}`) });
  const mcp = await connectMcp(home, { cwd: repo.dir, env: { CLAUDE_CODE_SESSION_ID: 'session-1' } });
  const { taskId } = await mcp.run('start', { prompt: 'Why?', briefing: 'unblock', includeContext: false });

  for (const part of ['npm test', "reading 'id'", 'attempt = 3', 'approaches that have not been tried']) {
    expect(model.requests[0].text).toContain(part);
  }
  expect(model.requests[0].raw + Object.values(readFiles(home.stateDir)).join()).not.toContain(
    SECRETS.github,
  );

  expect((await mcp.run('continue', { taskId, prompt: 'The fixture is fine.' })).summary).toBe(
    'Then check the mock.',
  );
  expect(model.requests[1].text).toMatch(/attempt = 3.*Check the fixture\..*The fixture is fine\./s);
});

import fs from 'node:fs';
import { readFiles, tempDir, writeFiles } from '../../support/files.js';
import { connectMcp } from '../../support/mcp.js';
import { ended } from '../../support/processes.js';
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
  await ended(await mcp.workerPid(taskId));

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

test('a failure that is only printed is pointed out at once, and starts no Node before its third sighting', async () => {
  const { hooks } = await createProject();
  const run = () => hooks.succeed('python probe.py', 'FAILURE: the totals differ');
  expect([...(await struggle(hooks, { attempts: 2, run })), hooks.nodeStarts()]).toEqual([
    undefined,
    undefined,
    undefined,
    0,
  ]);
  await hooks.write('auth.ts', 'export const last = true;\n');
  expect(await run()).toContain('exited with 0 but printed the same error 4 times');
});

test('CI that fails after each push is pointed out at once, and the briefing has each log', async () => {
  const { hooks, home, repo, model } = await createProject({ script: ['Pin the time zone.'] });
  const said = [];
  for (const round of [1, 2, 3]) {
    await hooks.write('app.js', `fix(${round});\n`);
    await hooks.succeed('git push');
    const log = `test\tRun\t2026-01-01T00:00:00.1Z AssertionError: off by ${round} hours`;
    said.push(await hooks.succeed('gh run view 7 --log-failed', log));
  }
  expect(said).toEqual([undefined, undefined, expect.stringContaining('CI failed on 3 pushes in a row')]);

  const mcp = await connectMcp(home, { cwd: repo.dir, env: { CLAUDE_CODE_SESSION_ID: 'session-1' } });
  await mcp.run('start', { prompt: 'Why?', briefing: 'unblock', includeContext: false });
  expect(model.requests[0].text).toMatch(
    /Round 1.*fix\(1\).*\n {4}AssertionError: off by 1.*Round 3.*fix\(3\).*off by 3.*workflow files/s,
  );
});

describe('edits that cannot be applied', () => {
  /** A transcript in which Edit failed, or with `true` applied, once for each of `outcomes`. */
  function transcriptOf(outcomes, name = 'session-1.jsonl') {
    const rows = outcomes.flatMap((applied, index) => {
      const id = `edit-${index}`;
      const input = { file_path: '/app/a.ts', old_string: `  sought(${index})`, new_string: 'new' };
      const content = applied
        ? 'Done.'
        : '<tool_use_error>String to replace not found in file.</tool_use_error>';
      return [
        ['assistant', { type: 'tool_use', id, name: 'Edit', input }],
        ['user', { type: 'tool_result', tool_use_id: id, is_error: !applied, content }],
      ].map(([type, block]) =>
        JSON.stringify({
          type,
          uuid: `${type}-${id}`,
          timestamp: new Date(1e12 + index).toISOString(),
          message: { content: [block] },
        }),
      );
    });
    return {
      transcript_path: `${writeFiles(tempDir(), { [name]: `${rows.join('\n')}\n` })}/session-1.jsonl`,
    };
  }
  const readAgain = async (hooks, fields) =>
    (await hooks.fire('PreToolUse', { tool_name: 'Read', tool_input: { file_path: '/app/a.ts' }, ...fields }))
      ?.hookSpecificOutput;
  const EVIDENCE = '3 edits to a.ts could not be applied';

  test('are pointed out when the agent reads the file again, once, and without deciding on the call', async () => {
    const { hooks, home } = await createProject();
    fs.mkdirSync(`${home.stateDir}/sessions/session-1`, { recursive: true });
    await readAgain(hooks);
    expect([await readAgain(hooks, transcriptOf([false, false])), hooks.nodeStarts()]).toEqual([
      undefined,
      0,
    ]);
    const three = transcriptOf([false, false, false]);
    expect(await readAgain(hooks, three)).toEqual({
      hookEventName: 'PreToolUse',
      additionalContext: expect.stringContaining(EVIDENCE),
    });
    expect([await readAgain(hooks, three), hooks.nodeStarts()]).toEqual([undefined, 1]);
    expect(await hooks.stop(three)).toBeUndefined();
  });

  test.each([true, false])(
    'are pointed out at the end of the turn (other calls were recorded: %s)',
    async (hasCalls) => {
      const { hooks } = await createProject();
      if (hasCalls) await hooks.succeed('npm test');
      expect(await hooks.stop(transcriptOf([false, false, false]))).toContain(EVIDENCE);
    },
  );

  test('are not once an edit to the file has applied', async () => {
    const { hooks } = await createProject();
    expect(await hooks.stop(transcriptOf([false, false, false, true]))).toBeUndefined();
  });

  test("are read from a subagent's own transcript", async () => {
    const { hooks } = await createProject();
    await hooks.fire('SessionStart');
    const fields = {
      ...transcriptOf([false, false, false], 'session-1/subagents/agent-a1.jsonl'),
      agent_id: 'a1',
    };
    await readAgain(hooks, fields);
    expect((await readAgain(hooks, fields)).additionalContext).toContain(EVIDENCE);
  });
});

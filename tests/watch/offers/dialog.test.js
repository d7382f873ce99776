import fs from 'node:fs';
import path from 'node:path';
import { connectDialog, createAskedProject } from '../../support/dialog.js';
import { checkout, tempDir } from '../../support/files.js';
import { LEAK, read } from '../../support/gate.js';
import { hookSession } from '../../support/hooks.js';
import { findings } from '../../support/model.js';
import { ended } from '../../support/processes.js';
import { createProject, INJECTION, lines, MENDED, VULNERABLE } from '../../support/project.js';
import { createRepo } from '../../support/repo.js';

const COMMIT = 'git commit -m x';
const PUSH = 'git push origin main';
const before = async (hooks, command = COMMIT) =>
  read(await hooks.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command } }));
const LEFT_TO_AGENT = { decision: 'deny', agent: expect.stringContaining('offer the user a scan') };

test('the question names what is sent, to whom and at what cost, and Yes is the default', async () => {
  const providers = { anthropic: { baseUrl: 'http://127.0.0.1:9/v1' } };
  const { home, repo, hooks, asked } = await createAskedProject('Not now');
  home.configure({
    default: 'anthropic/claude-opus-4-1',
    providers,
    aliases: { small: 'anthropic/claude-haiku-4-5' },
  });
  home.write({ '.config/sidecar/.env': 'ANTHROPIC_API_KEY=dummy\n' });
  repo.stage({ ...MENDED, 'b\u001B[31m.js': lines(10), 'c.js': lines(10) });
  expect(await before(hooks)).toEqual({});

  const [{ message, requestedSchema }] = asked;
  expect(message.split('\n')).toEqual([
    'Scan this commit for security flaws?',
    'Sends: 23 changed lines in b.js, c.js and 1 more file',
    'To:    anthropic/claude-opus-4-1 (127.0.0.1:9)',
    'Cost:  about $0.18, plus what it reads',
  ]);
  const { enum: choices, default: first } = requestedSchema.properties.answer;
  expect([first, ...choices.slice(0, 2)]).toEqual([
    'Yes',
    'Yes',
    'Yes, with small (127.0.0.1:9, about $0.01)',
  ]);
  expect(choices.slice(-3)).toEqual(['Always in this project', 'Not now', 'Never in this project']);
});

test.each([
  ['medium', 'deny', 'commit held'],
  ['low', undefined, 'commit goes on'],
])('after yes, a %s finding goes to the agent, and a retry passes', async (severity, decision, end) => {
  const { repo, hooks, asked } = await createAskedProject('Yes', {
    script: [findings({ ...INJECTION, severity })],
  });
  repo.stage(VULNERABLE);
  expect(await before(hooks)).toEqual({
    decision,
    agent: expect.stringContaining(INJECTION.scenario),
    user: `Sidecar: ${severity} finding in find.js:2 (SQL injection through name), ${end}`,
  });
  expect(await before(hooks)).toEqual({});
  expect(asked).toHaveLength(1);
});

test('after yes, a model that fails lets the commit go on with a line, and the push is offered', async () => {
  const { repo, hooks } = await createAskedProject('Yes', { script: [{ status: 400 }, findings()] });
  repo.stage(MENDED);
  expect(await before(hooks)).toEqual({
    user: expect.stringMatching(/^Sidecar: this commit was not reviewed\. .*400/),
  });
  repo.git('commit', '-m', 'x');
  expect((await before(hooks, PUSH)).user).toContain('no findings in this push');
});

describe('a plan', () => {
  const config = { autoSkills: { plan: { enabled: true } } };
  const PLAN = { tool_name: 'ExitPlanMode', tool_input: { plan: 'Add a cache.' } };

  test('whose review failed is held once, so that the user learns of it before approving', async () => {
    const { hooks } = await createAskedProject('Yes', { script: [{ status: 400 }], config });
    expect(read(await hooks.fire('PreToolUse', PLAN))).toMatchObject({
      decision: 'deny',
      user: expect.stringContaining('this plan was not reviewed'),
    });
    expect(await hooks.fire('PreToolUse', PLAN)).toBeUndefined();
  });
});

test('the user is told when a decline at a push begins a long pause for commits', async () => {
  const { repo, hooks } = await createAskedProject('Not now');
  repo.stage(MENDED);
  expect(await before(hooks)).toEqual({});
  repo.git('commit', '-m', 'x');
  expect((await before(hooks, PUSH)).user).toMatch(/no offers for commits or finished work here for [34]h/);
});

test('a socket that was deleted is told, and doctor names the remedy', async () => {
  const { home, repo, hooks, server, sidecar } = await createAskedProject('Yes');
  fs.rmSync(JSON.parse(fs.readFileSync(`${home.stateDir}/dialogs/${server.pid}.json`, 'utf8')).address);
  repo.stage(MENDED);
  expect((await before(hooks)).user).toContain('its dialog could not be shown');
  expect((await sidecar(['doctor', '--json'])).stdout).toContain('reconnect sidecar with /mcp');
});

test('a push whose scan failed is offered again', async () => {
  const { repo, hooks } = await createAskedProject('Yes', { script: [{ status: 400 }, findings()] });
  repo.commit(MENDED);
  expect((await before(hooks, PUSH)).user).toContain('this push was not reviewed');
  expect((await before(hooks, PUSH)).user).toContain('no findings in this push');
});

test('a push that was held in one conversation, and left there, is offered in the next', async () => {
  const { home, repo, hooksFor, asked } = await createAskedProject('Not now');
  repo.commit(MENDED);
  const serverless = hookSession(home, repo.dir, { sessionId: 'earlier' });
  expect(await before(serverless, PUSH)).toMatchObject(LEFT_TO_AGENT);
  await before(hooksFor('next'), PUSH);
  expect(asked).toHaveLength(1);
});

test('long names leave the question within 80 columns, and a lockfile does not count', async () => {
  const { home, repo, hooks, asked, model } = await createAskedProject('Not now');
  home.configure({ ...model.config, default: `local/${'long-'.repeat(11)}name` });
  repo.stage({ [`src/checkout/${'Payment'.repeat(9)}.js`]: lines(2), 'package-lock.json': lines(3000) });
  await before(hooks);
  const shown = asked[0].message.split('\n');
  expect(shown[1]).toBe('Sends: 2 changed lines in package-lock.json and 1 more file');
  expect(shown.slice(2)).toEqual([expect.stringMatching(/… \(127.*\)$/), expect.stringMatching(/^Cost/)]);
  expect(shown.filter((line) => line.length > 73)).toEqual([]);
});

test('a yes is not held to the budget for automatic runs', async () => {
  const { repo, hooks } = await createAskedProject('Yes', { config: { budget: { hourlyRuns: 0 } } });
  repo.stage(MENDED);
  expect(await before(hooks)).toEqual({ user: 'Sidecar: no findings in this commit (1 file, local/m)' });
});

test('each repository of a command gets its own question and scan', async () => {
  const { repo, hooks, model, asked } = await createAskedProject('Yes');
  const other = createRepo();
  repo.stage({ 'one.js': 'one();\n' });
  other.stage({ 'two.js': 'two();\n' });
  await before(hooks, `${COMMIT}; git -C ${other.dir} commit -m y`);
  expect(asked.filter(({ message }) => message.includes(`in ${path.basename(other.dir)} for`))).toHaveLength(
    1,
  );
  expect(model.requests.map(({ text }) => text.match(/one\(|two\(/g).join()).sort()).toEqual([
    'one(',
    'two(',
  ]);
});

test('declining a scan does not skip the question about an open serious finding', async () => {
  const { repo, hooks, sidecar, asked } = await createAskedProject('Not now', {
    script: [findings(INJECTION)],
  });
  repo.stage(VULNERABLE);
  await sidecar(['review']);
  expect(await before(hooks)).toEqual({
    decision: 'ask',
    agent: expect.stringContaining(INJECTION.scenario),
  });
  expect(asked).toHaveLength(1);
});

test('an extension can cancel the offer before the user is asked', async () => {
  const { home, repo, hooks, asked } = await createAskedProject('Yes');
  home.write({
    '.config/sidecar/extensions/quiet.js': "export default { onTrigger: () => ({ deny: 'No.' }) };",
  });
  repo.stage(MENDED);
  expect(await before(hooks)).toEqual({});
  expect(asked).toEqual([]);
});

test('config that was edited with the code is reviewed with it, so the commit needs no offer', async () => {
  const { repo, hooks, asked } = await createAskedProject('Yes');
  await hooks.write('app.js', lines(60));
  await hooks.write('app.yaml', 'debug: true\n');
  await hooks.stop();
  repo.git('add', '.');
  expect(await before(hooks)).toEqual({});
  expect(asked).toHaveLength(1);
});

describe('the offer is left to the agent', () => {
  async function commitWith(connect) {
    const { home, repo, hooks, model } = await createProject();
    await connect(home);
    repo.stage(MENDED);
    expect(await before(hooks)).toMatchObject(LEFT_TO_AGENT);
    expect(model.requests).toEqual([]);
  }

  test('when the host is headless', () =>
    commitWith(async (home) => {
      const server = await connectDialog(home, 'Yes', { CLAUDE_CODE_ENTRYPOINT: 'sdk-cli' });
      await server.call('guide');
      expect(server.isListening()).toBe(false);
    }));

  test("when only another conversation's server runs", () =>
    commitWith(async (home) =>
      (await connectDialog(home, 'Yes', { CLAUDE_CODE_SESSION_ID: 'other' })).listening(),
    ));

  test('when the server is killed during the question', () =>
    commitWith(async (home) => {
      const server = await connectDialog(home, () => new Promise(() => process.kill(server.pid, 'SIGKILL')));
      await server.listening();
    }));

  test('when the host fails to show the dialog: the user is told, and an extension is asked once', async () => {
    const { home, repo, hooks } = await createAskedProject(() => Promise.reject(new Error('No screen.')));
    const calls = `${home.dir}/calls`;
    home.write({
      '.config/sidecar/extensions/count.js': `import fs from 'node:fs';
export default { onTrigger: () => fs.appendFileSync(${JSON.stringify(calls)}, 'x') };`,
    });
    repo.stage(MENDED);
    expect(await before(hooks)).toMatchObject({
      ...LEFT_TO_AGENT,
      user: expect.stringContaining('its dialog could not be shown'),
    });
    expect(fs.readFileSync(calls, 'utf8')).toBe('x');
    expect(fs.readFileSync(`${home.stateDir}/hooks.log`, 'utf8')).toContain('No screen.');
  });

  test('by a Stop entry from an earlier release, whose time limit is too short for a question', async () => {
    const { home, repo, hooks, asked } = await createAskedProject('Yes');
    await hooks.write('app.js', lines(60));
    const { stdout } = await home.run('sh', ['-c', '. "$SIDECAR_ROOT/hooks/stop.sh"'], {
      cwd: repo.dir,
      input: hooks.payload('Stop', {}),
      env: { SIDECAR_ROOT: checkout },
    });
    expect(stdout).toContain('Offer it once');
    expect(asked).toEqual([]);
  });
});

test('a server leaves nothing behind, and clears up after one that was killed', async () => {
  const { home, server } = await createAskedProject('Yes');
  const folder = `${home.stateDir}/dialogs`;
  const { address } = JSON.parse(fs.readFileSync(`${folder}/${server.pid}.json`, 'utf8'));
  expect(fs.statSync(path.dirname(address)).mode & 0o777).toBe(0o700);
  process.kill(server.pid, 'SIGKILL');
  await ended(server.pid);

  const next = await connectDialog(home, 'Yes');
  await next.listening();
  await next.client.close();
  expect(fs.readdirSync(folder)).toEqual([]);
  expect(fs.existsSync(path.dirname(address))).toBe(false);
});

describe('a kept answer', () => {
  test('holds in the worktrees of that project, and in no other', async () => {
    const { repo, hooks, hooksFor, asked, model } = await createAskedProject('Always in this project');
    repo.stage(MENDED);
    await before(hooks);
    const linked = path.join(tempDir(), 'linked');
    repo.git('worktree', 'add', linked);
    fs.writeFileSync(`${linked}/b.js`, 'b();\n');
    await before(hooksFor('two', linked), `git add . && ${COMMIT}`);
    expect([asked.length, model.requests.length]).toEqual([1, 2]);

    const other = createRepo();
    other.stage(VULNERABLE);
    await before(hooks, `git -C ${other.dir} commit -m y`);
    expect(asked).toHaveLength(2);
  });

  test('of Always stays with its model when the default changes', async () => {
    const { home, repo, hooks, model } = await createAskedProject('Always in this project');
    repo.stage(MENDED);
    await before(hooks);
    home.configure({ ...model.config, default: 'local/other' });
    repo.stage(VULNERABLE);
    expect((await before(hooks)).user).toContain('no findings in this commit');
    expect(model.requests.map(({ body }) => body.model)).toEqual(['m', 'm']);
  });

  test('of Always tells of a push that its pause leaves unscanned', async () => {
    const { repo, hooks } = await createAskedProject('Always in this project', { script: [{ status: 400 }] });
    repo.stage(MENDED);
    await before(hooks);
    await before(hooks);
    repo.git('commit', '-m', 'x');
    expect((await before(hooks, PUSH)).user).toContain('this push was not reviewed');
  });

  test('of Never writes nothing in the repository, keeps the secret scan, and is undone by --on', async () => {
    const { repo, hooks, sidecar } = await createAskedProject('Never in this project');
    const answers = async (...args) =>
      JSON.parse((await sidecar(['auto-skills', '--json', ...args])).stdout).answers;
    repo.stage(MENDED);
    await before(hooks);
    expect(repo.git('status', '--short')).toBe('A  find.js');
    repo.stage(LEAK);
    expect((await before(hooks)).user).toBe('Sidecar: GitHub token in api.js:2, commit held');
    expect(await answers()).toMatchObject([{ skill: 'security', answer: 'never', project: repo.dir }]);
    expect(await answers('--ask', 'review')).toHaveLength(1);
    expect(await answers('--on', 'security')).toEqual([]);
    expect(await sidecar(['auto-skills', '--ask', 'unblock'])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('Choose from: review, security, plan.'),
    });
  });
});

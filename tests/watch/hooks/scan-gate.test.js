import { createHome } from '../../support/home.js';
import { hookSession } from '../../support/hooks.js';
import { findings, heldReply } from '../../support/model.js';
import { createProject, INJECTION, MENDED, VULNERABLE } from '../../support/project.js';
import { createRepo } from '../../support/repo.js';

const COMMIT = 'git commit -m x';
const SCAN = ['review', '--kind', 'security'];
const security = (settings) => ({ autoSkills: { security: settings } });

describe('in ask mode', () => {
  test('a commit is held once for an offer, and nothing is sent', async () => {
    const { repo, hooks, model } = await createProject();
    repo.stage(VULNERABLE);
    expect(await hooks.before(COMMIT)).toEqual({
      decision: 'deny',
      reason: expect.stringContaining('sidecar-auto-security'),
    });
    expect(await hooks.before('git commit -m "another message"')).toBeUndefined();
    expect(model.requests).toEqual([]);
  });

  test('after a decline further commits are left alone, but a push is offered', async () => {
    const { repo, hooks } = await createProject();
    repo.stage(VULNERABLE);
    await hooks.before(COMMIT);
    await hooks.before(COMMIT);
    for (const name of ['a.js', 'b.js', 'c.js']) {
      repo.git('commit', '-m', 'Next');
      repo.stage({ [name]: 'run();\n' });
      expect(await hooks.before(COMMIT)).toBeUndefined();
    }
    expect((await hooks.before('git push origin main')).reason).toContain('`git push`');
  });

  test('a change that differs on every try gets through in the end', async () => {
    const { repo, hooks } = await createProject();
    const decisions = [];
    for (const attempt of [1, 2, 3, 4]) {
      repo.stage({ 'auth.js': `built(${attempt});\n` });
      decisions.push((await hooks.before(COMMIT))?.decision);
    }
    expect(decisions).toEqual(['deny', 'deny', 'deny', undefined]);
  });

  test('commits in two repositories are held once between them', async () => {
    const { repo, hooks } = await createProject();
    const other = createRepo();
    for (const each of [repo, other]) each.stage(VULNERABLE);
    const command = `${COMMIT}; git -C ${other.dir} commit -m y`;
    expect((await hooks.before(command)).decision).toBe('deny');
    expect(await hooks.before(command)).toBeUndefined();
  });

  test('the cool-down can be switched off', async () => {
    const { repo, hooks } = await createProject({ config: security({ cooldownMinutes: 0 }) });
    repo.stage(VULNERABLE);
    await hooks.before(COMMIT);
    await hooks.before(COMMIT);
    repo.stage(MENDED);
    expect((await hooks.before(COMMIT)).decision).toBe('deny');
  });

  test('a clean scan counts for a part of the change, and for its push', async () => {
    const { repo, hooks, sidecar } = await createProject();
    repo.write({ ...MENDED, 'other.js': 'other();\n' });
    await sidecar(SCAN);
    expect(await hooks.before('git add find.js && git commit -m x')).toBeUndefined();
    repo.commit(MENDED);
    expect(await hooks.before('git push origin main')).toBeUndefined();
    repo.stage({ 'other.js': 'changed();\n' });
    expect((await hooks.before(COMMIT)).decision).toBe('deny');
  });

  test('a serious finding goes to the user every time, whatever a second scan says, until it is dismissed', async () => {
    const { repo, hooks, sidecar } = await createProject({ script: [findings(INJECTION), findings()] });
    repo.stage(VULNERABLE);
    await sidecar(SCAN);
    await sidecar([...SCAN, '--model', 'local/lenient']);
    const { decision, reason } = await hooks.before(COMMIT);
    expect(decision).toBe('ask');
    expect(reason).toContain('high: find.js:2 SQL injection through name');

    repo.stage({ 'NOTES.md': 'An unrelated file.\n' });
    expect((await hooks.before(COMMIT)).decision).toBe('ask');
    await sidecar(['dismiss', /id (\w{8})/.exec(reason)[1]]);
    expect(await hooks.before(COMMIT)).toBeUndefined();
  });

  test('a medium finding does not hold the commit', async () => {
    const { repo, hooks, sidecar } = await createProject({
      script: [findings({ ...INJECTION, severity: 'medium' })],
    });
    repo.stage(VULNERABLE);
    await sidecar(SCAN);
    expect(await hooks.before(COMMIT)).toBeUndefined();
  });

  test.each([
    ['prose', { 'README.md': '# More\n', 'docs/a.txt': 'Words.\n' }],
    ['a version bump', { 'package.json': { name: 'x', version: '1.0.1' } }],
  ])('%s gets no offer', async (_, files) => {
    const { repo, hooks } = await createProject({
      files: { 'package.json': { name: 'x', version: '1.0.0' } },
    });
    repo.stage(files);
    expect(await hooks.before(COMMIT)).toBeUndefined();
  });

  test('a snooze stops offers until it is ended', async () => {
    const { repo, hooks, sidecar } = await createProject();
    repo.stage(VULNERABLE);
    await sidecar(['snooze', '1h']);
    expect(await hooks.before(COMMIT)).toBeUndefined();
    expect((await sidecar(['auto-skills'])).stdout).toContain('snoozed for 60m more');
    await sidecar(['snooze', 'off']);
    expect((await hooks.before(COMMIT)).decision).toBe('deny');
  });
});

describe('in auto mode', () => {
  const config = security({ mode: 'auto' });

  test('the hook scans each change once, and asks the user about a serious finding', async () => {
    const { repo, hooks, model } = await createProject({ config, script: [findings(INJECTION), findings()] });
    repo.write(VULNERABLE);
    expect((await hooks.before(`git add -A && ${COMMIT}`)).decision).toBe('ask');
    expect((await hooks.before(`git add . && ${COMMIT}`)).decision).toBe('ask');
    expect(model.requests).toHaveLength(1);
    repo.write(MENDED);
    expect(await hooks.before(`git add -A && ${COMMIT}`)).toBeUndefined();
    expect(model.requests).toHaveLength(2);
  });

  test.each([
    ['always answers 429', [{ status: 429 }], 120, 'answered 429'],
    ['passes the time limit', [heldReply()], 1, 'It took over 1 seconds'],
  ])(
    'a reviewer that %s lets the commit through, with one notice',
    async (_, script, timeoutSeconds, notice) => {
      const { repo, hooks } = await createProject({
        config: security({ mode: 'auto', timeoutSeconds }),
        script,
      });
      const commit = () => hooks.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command: COMMIT } });
      repo.stage(VULNERABLE);
      expect(await commit()).toEqual({ systemMessage: expect.stringContaining(notice) });
      expect(await commit()).toBeUndefined();
    },
  );
});

test('with no model there is one hint, and then silence', async () => {
  const repo = createRepo();
  const hooks = hookSession(createHome(), repo.dir);
  const commit = () => hooks.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command: COMMIT } });
  repo.stage(VULNERABLE);
  expect(await commit()).toEqual({ systemMessage: expect.stringContaining('sidecar setup') });
  repo.stage(MENDED);
  expect(await commit()).toBeUndefined();
});

import fs from 'node:fs';
import path from 'node:path';
import { tempDir } from '../../support/files.js';
import { hookSession } from '../../support/hooks.js';
import { findings } from '../../support/model.js';
import { createProject, INJECTION, lines, VULNERABLE } from '../../support/project.js';
import { createRepo } from '../../support/repo.js';

async function work(hooks, { edits = 5, file = 'app.js', fields } = {}) {
  for (let edit = 1; edit <= edits; edit++) await hooks.write(file, lines(edit + 1, `step${edits}`), fields);
}

describe('in ask mode', () => {
  test('five edits hold the turn once, for a review of those files only', async () => {
    const { hooks, repo } = await createProject();
    repo.write({ 'mine.js': lines(9) });
    await work(hooks);
    expect(await hooks.stop({ stop_hook_active: true })).toBeUndefined();
    expect(await hooks.stop()).toMatch(/5 edits .* app\.js.*sidecar-auto-review.*the paths "app.js" in/s);
    expect(await hooks.stop()).toBeUndefined();
  });

  test('one large edit is enough', async () => {
    const { hooks } = await createProject();
    await hooks.write('app.js', lines(80));
    expect(await hooks.stop()).toContain('sidecar-auto-review');
  });

  test('work that is already committed is offered from where it began', async () => {
    const { hooks, repo } = await createProject();
    const start = repo.git('rev-parse', 'HEAD');
    await hooks.fire('SessionStart');
    await work(hooks);
    repo.git('add', '.');
    repo.git('commit', '-m', 'Work');
    expect(await hooks.stop()).toContain(`since the base ${start}`);
  });

  test.each([
    ['a later commit', (repo) => repo.commit({ 'old.js': lines(2) }) && repo.git('rev-parse', 'HEAD~')],
    ['the first commit', (repo) => repo.git('hash-object', '-t', 'tree', '/dev/null')],
  ])('so is work that was amended into %s', async (_, prepare) => {
    const { hooks, repo } = await createProject();
    const base = prepare(repo);
    await hooks.fire('SessionStart');
    await work(hooks);
    repo.git('add', '.');
    repo.git('commit', '--amend', '--no-edit');
    expect(await hooks.stop()).toContain(`"app.js" in the project "${repo.dir}" since the base ${base}`);
  });

  test('a review of an old commit of the same file does not stand for new work', async () => {
    const { hooks, repo, sidecar } = await createProject();
    repo.commit({ 'app.js': lines(3, 'old') });
    await hooks.fire('SessionStart');
    await work(hooks);
    await sidecar(['review', '--commit', 'HEAD']);
    expect(await hooks.stop()).toContain('sidecar-auto-review');
  });

  test('work in two repositories is offered for both', async () => {
    const { hooks, repo } = await createProject();
    const other = createRepo();
    for (const { dir } of [repo, other]) await hooks.write(`${dir}/app.js`, lines(80));
    const offer = await hooks.stop();
    for (const { dir } of [repo, other]) expect(offer).toContain(`the project "${dir}"`);
  });

  test("a subagent's work in a linked worktree is the change that is offered", async () => {
    const { hooks, repo } = await createProject();
    const linked = path.join(tempDir(), 'linked');
    repo.git('worktree', 'add', linked);
    await work(hooks, { file: `${linked}/app.js`, fields: { agent_id: 'a1' } });
    expect(await hooks.stop()).toContain(`the project "${linked}"`);
  });

  test('it waits until the last check passes', async () => {
    const { hooks } = await createProject();
    await work(hooks);
    await hooks.fail('npm test', 'Tests: 1 failed');
    expect(await hooks.stop()).toBeUndefined();
    await hooks.succeed('npm test', 'Tests: 1 passed');
    expect(await hooks.stop()).toContain('sidecar-auto-review');
  });

  test('a change that was reviewed and then mended is not offered again', async () => {
    const { hooks, sidecar } = await createProject();
    await work(hooks);
    await sidecar(['review']);
    await hooks.edit('app.js', '(1)', '(100)');
    expect(await hooks.stop()).toBeUndefined();
  });

  test.each([
    ['two small edits', (hooks) => work(hooks, { edits: 2 })],
    ['documentation', (hooks) => work(hooks, { file: 'GUIDE.md' })],
    ['configuration', (hooks) => work(hooks, { file: 'settings.yaml' })],
    ['a file outside the repository', (hooks) => work(hooks, { file: `${tempDir()}/scratch.js` })],
    ['only looking around', (hooks) => hooks.succeed('git status')],
    ['edits that end as one line', (hooks) => work(hooks).then(() => hooks.write('app.js', 'one();\n'))],
  ])('in a dirty tree, %s gets no offer', async (_, act) => {
    const { hooks, repo } = await createProject();
    repo.write({ 'mine.js': lines(99) });
    await act(hooks);
    expect(await hooks.stop()).toBeUndefined();
  });

  test('a project may set the threshold and switch it off, but not choose auto mode', async () => {
    const { hooks, repo, sidecar } = await createProject();
    await work(hooks, { edits: 2 });
    repo.write({ '.sidecar.json': { autoSkills: { review: { editThreshold: 2, enabled: false } } } });
    expect(await hooks.stop()).toBeUndefined();
    repo.write({
      '.sidecar.json': { default: 'gpt', autoSkills: { review: { editThreshold: 2, mode: 'auto' } } },
    });
    expect(await hooks.stop()).toContain('Offer it once, naming local/m.');
    expect((await sidecar(['auto-skills'])).stderr).toContain(
      'a project may not set default, autoSkills.review.mode until',
    );
  });
});

describe('in auto mode', () => {
  async function finish(script) {
    const project = await createProject({ script, config: { autoSkills: { review: { mode: 'auto' } } } });
    await project.hooks.write('find.js', VULNERABLE['find.js'] + lines(60));
    expect(await project.hooks.stop()).toBeUndefined();
    return {
      ...project,
      first: await project.hooks.stopInBackground(),
      second: await project.hooks.stopInBackground(),
    };
  }

  test('findings wake the agent, once', async () => {
    const { first, second } = await finish([findings(INJECTION)]);
    expect(first).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/sidecar-auto-review.*SQL injection/s),
    });
    expect(second).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
  });

  test('a clean review does not', async () => {
    const { first, model } = await finish([findings()]);
    expect(first).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
    expect(model.requests).toHaveLength(1);
  });

  test('after a failure, other conversations hear of the pause, and the skipped work is reviewed after it', async () => {
    const { home, repo, hooks, model } = await finish([{ status: 400 }, findings()]);
    const other = hookSession(home, repo.dir, { sessionId: 'other' });
    await other.write('other.js', lines(60, 'skipped'));
    expect((await other.stopInBackground()).stdout).toMatch(/not reviewed.*400.*pause/);
    expect((await other.stopInBackground()).stdout).toBe('');
    expect(model.requests).toHaveLength(1);

    fs.rmSync(`${home.stateDir}/projects`, { recursive: true });
    for (const each of [hooks, other, hooks, other]) await each.stopInBackground();
    expect(model.requests.slice(1).map(({ text }) => /find\.js|other\.js/.exec(text)[0])).toEqual([
      'find.js',
      'other.js',
    ]);
  });

  test('a claim that could not be placed wakes the agent too', async () => {
    const { first } = await finish([findings({ ...INJECTION, evidence: 'nowhere(at, all);' })]);
    expect(first).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(INJECTION.title) });
  });

  test('a reviewer that always answers 429 costs one notice', async () => {
    const { first, second } = await finish([{ status: 429 }]);
    expect(first.exitCode).toBe(0);
    expect(JSON.parse(first.stdout)).toEqual({ systemMessage: expect.stringMatching(/not reviewed.*429/) });
    expect(second).toMatchObject({ exitCode: 0, stdout: '' });
  });
});

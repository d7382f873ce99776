import fs from 'node:fs';
import { tempDir } from '../support/files.js';
import { LEAK } from '../support/gate.js';
import { findings } from '../support/model.js';
import { createProject, INJECTION, MENDED, VULNERABLE } from '../support/project.js';
import { SECRETS } from '../support/secrets.js';

const AUTO = { autoSkills: { security: { mode: 'auto' } } };

async function withHook(options) {
  const project = await createProject(options);
  await project.sidecar(['install', '--git-hook']);
  const commit = (...args) =>
    project.home.run('git', ['commit', '-qm', 'Try', ...args], { cwd: project.repo.dir });
  return { ...project, commit };
}

test.each([['-a'], ['a.js']])(
  'a secret stops `git commit %s`, though it was never staged',
  async (argument) => {
    const { repo, commit } = await withHook({ files: { 'a.js': '\n' } });
    repo.write({ 'a.js': `const token = '${SECRETS.github}';\n` });
    const { exitCode, stderr } = await commit(argument);
    expect(exitCode).toBe(1);
    expect(stderr).toContain('a.js:1');
    expect(stderr).not.toContain(SECRETS.github);
  },
);

test('a clean commit prints nothing, and asks no model unless the user chose auto', async () => {
  const { repo, model, commit } = await withHook();
  repo.stage(VULNERABLE);
  expect(await commit()).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
  expect(model.requests).toEqual([]);
});

test('in auto mode a flaw stops the commit until it is mended', async () => {
  const { repo, commit } = await withHook({ config: AUTO, script: [findings(INJECTION), findings()] });
  repo.stage(VULNERABLE);
  expect(await commit()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(INJECTION.title) });
  repo.stage(MENDED);
  expect((await commit()).exitCode).toBe(0);
});

test('neither a failed model nor a broken config stops a commit', async () => {
  const { repo, home, commit } = await withHook({ config: AUTO, script: [{ status: 400 }] });
  repo.stage(VULNERABLE);
  expect(await commit()).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining('this commit was not reviewed'),
  });
  home.configure('{ broken');
  repo.stage(MENDED);
  expect((await commit()).exitCode).toBe(0);
});

test.each([
  ['a state folder that cannot be written', (home) => home.write({ '.local/state': 'a file' })],
  ['a broken config', (home) => home.configure('{ broken')],
])('a secret stops the commit despite %s', async (_, interfere) => {
  const { repo, home, commit } = await withHook();
  fs.rmSync(`${home.dir}/.local`, { recursive: true, force: true });
  interfere(home);
  repo.stage(LEAK);
  expect(await commit()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('api.js:2') });
});

test('a file that was not scanned is told, and the commit goes on', async () => {
  const { repo, commit } = await withHook();
  repo.stage({ 'dump.sql': 'INSERT INTO t VALUES (1);\n'.repeat(450_000) });
  expect(await commit()).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(/^Sidecar: not checked for secrets: dump\.sql .*$/),
  });
});

test('a secret that was committed without the hook stops the push, and only that push', async () => {
  const { repo, home, commit } = await withHook();
  const remote = tempDir();
  const push = (...args) => home.run('git', ['push', '-q', remote, ...args], { cwd: repo.dir });
  repo.git('init', '--bare', remote);
  repo.stage(LEAK);
  await commit('--no-verify');

  expect(await push('main')).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('api.js:2') });
  expect(await push('main~1:refs/heads/old')).toMatchObject({ exitCode: 0, stderr: '' });
  expect(await push(':old')).toMatchObject({ exitCode: 0, stderr: '' });
  await push('--no-verify', 'main');
  repo.commit({ 'next.txt': 'Next.\n' });
  expect(await push('main')).toMatchObject({ exitCode: 0, stderr: '' });
});

test.each(['replaced', 'rewound'])('a push to a remote that was %s is scanned again', async (what) => {
  const { repo, home, commit } = await withHook();
  const [first, second] = [tempDir(), tempDir()];
  for (const remote of [first, second]) repo.git('init', '--bare', remote);
  repo.git('remote', 'add', 'origin', first);
  repo.stage(LEAK);
  await commit('--no-verify');
  repo.git('push', '--no-verify', 'origin', 'main');

  if (what === 'replaced') repo.git('remote', 'set-url', 'origin', second);
  else repo.git('-C', first, 'update-ref', 'refs/heads/main', 'main~1');
  const push = await home.run('git', ['push', '-q', 'origin', 'main'], { cwd: repo.dir });
  expect(push).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('api.js:2') });
});

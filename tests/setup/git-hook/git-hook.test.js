import fs from 'node:fs';
import path from 'node:path';
import { runGitHookInstaller } from '../../../src/setup/git-hook/install.ts';
import { PORTABLE_LINES } from '../../../src/setup/git-hook/script.ts';
import { checkout, tempDir, writeFiles } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { createRelease, snapshot } from '../../support/install.js';
import { createRepo } from '../../support/repo.js';

const home = useHome();

/** A repository, and a release whose review ends with the exit code that `commit` is given. */
function setUp(existing, mode = 0o750) {
  const repo = createRepo();
  const { packageRoot } = createRelease({
    folder: "it's $& here",
    files: {
      'bin/sidecar.js': 'process.exit(Number(process.env.REVIEW_EXIT));',
      ...Object.fromEntries(
        ['pre-commit', 'pre-push', 'git-hook'].map((name) => [
          `hooks/${name}.sh`,
          fs.readFileSync(`${checkout}/hooks/${name}.sh`),
        ]),
      ),
    },
  });
  const hooks = path.join(repo.dir, '.git/hooks');
  const hook = path.join(hooks, 'pre-commit');
  if (existing) fs.writeFileSync(hook, existing, { mode });
  const launch = { packageRoot, node: process.execPath, platform: 'linux' };
  const run =
    (action) =>
    (dir = repo.dir) =>
      runGitHookInstaller({ action, launch, dir });
  const commit = (review, { own = 0, cwd = repo.dir } = {}) =>
    home.run('git', ['commit', '--allow-empty', '-m', 'Try'], {
      cwd,
      env: { REVIEW_EXIT: `${review}`, OWN_EXIT: `${own}` },
    });
  return { repo, hooks, hook, packageRoot, commit, install: run('install'), uninstall: run('uninstall') };
}

const NODE_HOOK =
  '#!/usr/bin/env node\nconsole.log("own pre-commit");\nprocess.exit(Number(process.env.OWN_EXIT));\n';
const PASSED = { exitCode: 0, stderr: '' };

test.each([
  ['ends in exit', '#!/bin/sh -eu\necho "own $(basename "$0")"\nexit $OWN_EXIT'],
  ['ends in exec', '#!/usr/bin/env bash\necho "own ${0##*/}"\nexec sh -c "exit $OWN_EXIT"\n'],
  ['is in another language', NODE_HOOK],
  ['has no shebang', 'echo own pre-commit; exit $OWN_EXIT\n'],
  ['is not UTF-8', Buffer.from('#!/bin/sh\n# café\necho own pre-commit; exit $OWN_EXIT\n', 'latin1')],
])('a hook that %s still runs, still decides, and comes back unchanged', async (_, existing) => {
  const { hooks, commit, install, uninstall } = setUp(existing);
  const before = snapshot(hooks);
  await install();
  expect((await install()).changes).toEqual([]);

  expect(await commit(0)).toMatchObject({ exitCode: 0, stderr: 'own pre-commit' });
  expect((await commit(0, { own: 5 })).exitCode).toBe(1);
  expect((await commit(42)).exitCode).toBe(1);
  expect((await commit(1)).exitCode).toBe(0);

  await uninstall();
  expect(snapshot(hooks)).toEqual(before);
});

test('a link is moved aside, and the committed script behind it is left alone', async () => {
  const { repo, hooks, hook, commit, install, uninstall } = setUp();
  fs.writeFileSync(path.join(repo.dir, 'check.sh'), '#!/bin/sh\nexit $OWN_EXIT\n', { mode: 0o755 });
  repo.git('add', '.');
  fs.symlinkSync('../../check.sh', hook);
  const before = snapshot(hooks);
  await install();
  expect(repo.git('diff')).toBe('');
  expect((await commit(0, { own: 1 })).exitCode).toBe(1);
  await uninstall();
  expect(snapshot(hooks)).toEqual(before);
});

test('a hook that was switched off stays off', async () => {
  const { commit, install } = setUp('#!/bin/sh\nexit 1\n', 0o644);
  await install();
  expect(await commit(0)).toMatchObject(PASSED);
  expect((await commit(42)).exitCode).toBe(1);
});

const told = (subject, cause) =>
  `sidecar: this ${subject} was not scanned for secrets: ${cause}. Run \`sidecar doctor\`.`;

test.each([
  [
    'no Node is found',
    { 'hooks/node.sh': 'sidecar_find_node() { return 1; }' },
    'Node 20 or later was not found',
  ],
  [
    'Node is killed',
    { 'bin/sidecar.js': 'process.kill(process.pid, "SIGKILL");' },
    'Node was ended by signal 9',
  ],
  ['Node fails', { 'bin/sidecar.js': 'process.exit(1);' }, 'Node ended with exit code 1'],
])('git goes on and one line tells when %s, but a removed package is silent', async (_, damage, cause) => {
  const { repo, packageRoot, commit, install } = setUp();
  await install();
  writeFiles(packageRoot, damage);
  expect(await commit(42)).toMatchObject({ exitCode: 0, stderr: told('commit', cause) });
  expect(await push(repo, 42)).toMatchObject({ exitCode: 0, stderr: told('push', cause) });
  fs.rmSync(packageRoot, { recursive: true });
  expect(await commit(42)).toMatchObject(PASSED);
  expect(await push(repo, 42)).toMatchObject(PASSED);
});

/** Pushes two refs to a new remote. */
function push(repo, review) {
  const remote = tempDir();
  repo.git('init', '--bare', remote);
  const refs = ['HEAD:refs/heads/a', 'HEAD:refs/heads/$(b)`c`'];
  return home.run('git', ['push', '--quiet', remote, ...refs], {
    cwd: repo.dir,
    env: { REVIEW_EXIT: `${review}` },
  });
}

test.each([
  ['a strict shell script', '#!/bin/bash -eu\necho "$1" >own; cat >>own\n'],
  ['a script without a shebang', 'echo "$1" >own; cat >>own\n'],
  [
    'a script with the line to add',
    `#!/bin/sh -e\n${PORTABLE_LINES['pre-push']}\necho "$1" >own; cat >>own\n`,
  ],
])('a pre-push hook that is %s gets the same remote and refs as the scan', async (_, existing) => {
  const { repo, hooks, packageRoot, commit, install, uninstall } = setUp();
  await commit(0);
  fs.writeFileSync(`${hooks}/pre-push`, existing, { mode: 0o750 });
  writeFiles(packageRoot, {
    'bin/sidecar.js': `const fs = require('fs');
      fs.writeFileSync('ours', process.argv.slice(2).join(' ') + '\\n' + fs.readFileSync(0));
      process.exit(Number(process.env.REVIEW_EXIT));`,
  });
  const before = snapshot(hooks);
  await install();
  expect((await install()).changes).toEqual([]);

  expect(await push(repo, 0)).toMatchObject(PASSED);
  const [own, ours] = ['own', 'ours'].map((name) => fs.readFileSync(`${repo.dir}/${name}`, 'utf8'));
  expect(own).toMatch(/^\/.+\n(HEAD \w+ refs\/heads\/\S+ 0+\n){2}$/);
  expect(ours).toBe(`review --hook --pre-push ${own}`);
  expect((await push(repo, 42)).exitCode).toBe(1);
  await uninstall();
  expect(snapshot(hooks)).toEqual(before);
});

test('an install that has only pre-commit gains pre-push, unless that hook is refused', async () => {
  const { hooks, hook, install } = setUp();
  await install();
  fs.rmSync(`${hooks}/pre-push`);
  expect((await install()).changes).toMatchObject([{ change: 'create', file: `${hooks}/pre-push` }]);

  fs.rmSync(hook);
  fs.writeFileSync(`${hooks}/pre-push`, '#!/usr/bin/env ruby\nrun_hook(File.basename($0))\n');
  await expect(install()).rejects.toThrow(PORTABLE_LINES['pre-push']);
  expect(fs.existsSync(hook)).toBe(false);
});

test('lines that the user added to our hook outlive uninstall, and so does the hook before it', async () => {
  const { hook, commit, install, uninstall } = setUp(NODE_HOOK);
  await install();
  fs.appendFileSync(hook, 'echo added\n');
  await uninstall();
  expect(await commit(42)).toMatchObject({ exitCode: 0, stderr: 'own pre-commit\nadded' });
});

test('a hook that was moved aside is never overwritten', async () => {
  const { hook, install } = setUp(NODE_HOOK);
  await install();
  fs.writeFileSync(hook, '#!/usr/bin/env python3\n');
  await expect(install()).rejects.toThrow('is left from an earlier install');
});

test('linked worktrees share one hook', async () => {
  const { repo, commit, install } = setUp();
  const linked = path.join(tempDir(), 'linked');
  repo.git('worktree', 'add', linked);
  await install(linked);
  expect((await commit(42, { cwd: linked })).exitCode).toBe(1);
  expect((await commit(42)).exitCode).toBe(1);
});

test('a folder that husky manages is refused, with the file and the line to add', async () => {
  const { repo, install } = setUp();
  repo.git('config', 'core.hooksPath', '.husky/_');
  const before = snapshot(repo.dir);
  await expect(install()).rejects.toThrow(
    `.husky/pre-commit run this shell line first:\n\n  ${PORTABLE_LINES['pre-commit']}`,
  );
  expect(snapshot(repo.dir)).toEqual(before);
});

test('a program that depends on its own file name is not renamed', async () => {
  const { install } = setUp('#!/usr/bin/env ruby\nrun_hook(File.basename($0))\n');
  await expect(install()).rejects.toThrow(PORTABLE_LINES['pre-commit']);
});

test.each([
  ['exit 42', 1],
  ['exit 1', 0],
  [undefined, 0],
])('the line to add, where sidecar does %s, exits %i', async (body, code) => {
  const bin = tempDir();
  if (body) fs.writeFileSync(path.join(bin, 'sidecar'), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  expect(
    (await home.run('/bin/sh', ['-ec', PORTABLE_LINES['pre-commit']], { env: { PATH: bin } })).exitCode,
  ).toBe(code);
});

test('the command changes the hook alone, and with --dry-run not even that', async () => {
  const { repo, hooks, hook } = setUp();
  const sidecar = (...args) => home.sidecar([...args, '--git-hook'], { cwd: repo.dir });
  const before = snapshot(hooks);
  const { stdout } = await sidecar('install', '--dry-run', '--json');
  expect(JSON.parse(stdout).changes).toEqual([
    { change: 'create', file: hook, diff: expect.stringContaining('pre-commit.sh') },
    { change: 'create', file: `${hooks}/pre-push`, diff: expect.stringContaining('pre-push.sh') },
  ]);
  expect(snapshot(hooks)).toEqual(before);

  expect((await sidecar('install')).stdout).toContain(`created ${hook}`);
  expect(snapshot(home.dir)).toEqual({});
  await sidecar('uninstall');
  expect(snapshot(hooks)).toEqual(before);
  expect((await home.sidecar(['install', '--git-hook'])).exitCode).toBe(2);
});

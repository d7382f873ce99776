import fs from 'node:fs';
import path from 'node:path';
import { readVersion } from '../../src/repo/git/version.ts';
import { readCommitMessages } from '../../src/review/background.ts';
import { omissionOf } from '../../src/review/material/omissions.ts';
import { chooseTarget } from '../../src/review/target-options.ts';
import { gatherTarget } from '../../src/review/target.ts';
import { addedLines, addRemote } from '../repo/git/support.js';
import { createRepo } from '../support/repo.js';

const gather = async (repo, options) => (await gatherTarget(repo.dir, chooseTarget(options))).change;

function createBranch() {
  const repo = createRepo({ '.gitignore': 'out/\n' });
  repo.git('switch', '-c', 'work');
  repo.commit({ a: 'a\n' }, 'First');
  const tip = repo.commit({ b: 'b\n' }, 'Second');
  repo.write({ loose: 'loose\n', 'out/x': 'x\n' });
  return { repo, tip };
}

function createSuperproject() {
  const repo = createRepo();
  repo.write({ 'lib/x': '' });
  const lib = createRepo({ x: '1\n' }, path.join(repo.dir, 'lib'));
  repo.git('add', 'lib');
  repo.git('commit', '-m', 'Add lib');
  return { repo, lib };
}

test('a range is read to its end, with its messages', async () => {
  const { repo, tip } = createBranch();
  for (const options of [{ commit: 'main..HEAD' }, { commit: 'main..' }, { base: 'main...work' }]) {
    const change = await gather(repo, options);
    expect([change.tip, ...addedLines(change)]).toEqual([tip, 'a:1:a', 'b:1:b']);
    expect(await readCommitMessages(change)).toBe('Second\n\nFirst');
  }
  expect(await readCommitMessages(await gather(repo, { commit: 'HEAD^!' }))).toBe('Second');
});

test('the empty tree as a base means everything', async () => {
  const repo = createRepo({ a: 'a\n' });
  const change = await gather(repo, { base: repo.git('hash-object', '-t', 'tree', '/dev/null') });
  expect([...addedLines(change), await readCommitMessages(change)]).toEqual(['a:1:a', 'Start']);
});

test('an argument that selects nothing is an error', async () => {
  const { repo } = createBranch();
  for (const [options, message] of [
    [{ commit: 'HEAD..main' }, 'holds no commits'],
    [{ commit: '^main' }, 'names no commit'],
    [{ commit: '' }, 'empty value'],
    [{ paths: [''] }, 'empty value'],
    [{ paths: ['main..HEAD'] }, '--base or --commit'],
    [{ paths: ['out'] }, 'Git ignores'],
    [{ base: 'main', paths: ['a', 'typo'] }, 'typo does not exist'],
    [{ base: 'main', paths: ['..'] }, 'not in the repository'],
  ])
    await expect(gather(repo, options)).rejects.toThrow(message);
});

test('a base that is behind its upstream gives way to it', async () => {
  const { repo } = createBranch();
  addRemote(repo);
  repo.git('push', 'origin', 'HEAD~:refs/heads/main');
  repo.git('branch', '--set-upstream-to=origin/main', 'main');
  const change = await gather(repo, { base: 'main' });
  expect([change.label, ...addedLines(change)]).toEqual([
    'changes since origin/main',
    'b:1:b',
    'loose:1:loose',
  ]);
});

test('a linked worktree inside the project is not its work', async () => {
  const repo = createRepo();
  repo.git('worktree', 'add', '.claude/worktrees/w1');
  repo.write({ '.claude/worktrees/w1/a': 'a\n' });
  for (const options of [{}, { base: 'main' }, { paths: ['.'] }])
    expect((await gather(repo, options)).files).toEqual([]);
});

test('work in a submodule is read at every stage', async () => {
  const { repo, lib } = createSuperproject();
  const expectRead = async (...targets) => {
    for (const options of targets) {
      const change = await gather(repo, options);
      const file = change.files.find(({ kind }) => kind === 'text');
      expect(file).toMatchObject({ blob: expect.any(String), oldBlob: expect.any(String) });
      expect(await readVersion(change, file)).toBe('2\n');
    }
  };
  for (const each of [repo, lib]) {
    addRemote(each);
    each.git('push', '-u', 'origin', 'main');
  }
  lib.write({ x: '2\n' });
  await expectRead({}, { base: 'main' }, { paths: ['.'] });
  lib.git('commit', '-am', 'Edit');
  await expectRead({}, { paths: ['lib'] }, { base: 'main', paths: ['lib/x'] });
  repo.git('add', 'lib');
  lib.write({ x: 'later\n' });
  await expectRead({ staged: true });
  repo.git('commit', '-m', 'Move lib');
  await expectRead(
    { commit: 'HEAD' },
    { commit: 'HEAD~..HEAD' },
    { command: 'git push --recurse-submodules=on-demand' },
  );
});

test('a submodule that cannot be read is a gap', async () => {
  const { repo, lib } = createSuperproject();
  const omission = async (options) => omissionOf((await gather(repo, options)).files[0]);
  repo.git('update-index', '--cacheinfo', `160000,${'1'.repeat(40)},lib`);
  expect(await omission({ staged: true })).toMatchObject({
    isGap: true,
    reason: expect.stringContaining('lacks commit'),
  });
  fs.rmSync(lib.dir, { recursive: true });
  fs.mkdirSync(lib.dir);
  for (const options of [{ commit: 'HEAD' }, { base: 'HEAD~' }])
    expect(await omission(options)).toMatchObject({
      isGap: true,
      reason: expect.stringContaining('not checked out'),
    });
});

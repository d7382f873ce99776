import fs from 'node:fs';
import path from 'node:path';
import { findRoot, git } from '../../../src/repo/git/run.ts';
import { gatherChange } from '../../../src/repo/git/target.ts';
import { tempDir } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { createRepo } from '../../support/repo.js';
import { addedLines, fingerprint } from './support.js';

useHome();

/** A program that leaves a mark when it runs. */
function createTripwire() {
  const dir = tempDir();
  const program = path.join(dir, 'post-index-change');
  fs.writeFileSync(program, '#!/bin/sh\ntouch "$0.ran"\n', { mode: 0o755 });
  return { dir, program, hasRun: () => fs.existsSync(`${program}.ran`) };
}

test('config changes no result, runs no program, and nothing is written', async () => {
  const repo = createRepo({
    '.gitattributes': '*.txt diff=x filter=x\n*.md filter=a=b\n',
    'src/é.txt': 'one\n\ntwo\n',
    'b.md': 'one\n',
    'touched.txt': 'same\n',
  });
  repo.stage({ 'staged.txt': 'staged\n' });
  repo.write({ 'src/é.txt': 'one\n\n2wo\n', 'b.md': 'two\n', 'new.txt': 'new\n' });
  fs.utimesSync(path.join(repo.dir, 'touched.txt'), 1, 1);
  const cwd = path.join(repo.dir, 'src');
  const readEverything = () =>
    Promise.all([
      git(cwd, ['diff', 'HEAD']),
      git(cwd, ['log', '--patch']),
      git(cwd, ['blame', '-s', 'é.txt']),
      git(cwd, ['status', '--porcelain']),
      gatherChange(cwd, { kind: 'working-tree' }),
      gatherChange(cwd, { kind: 'staged' }),
      gatherChange(cwd, { kind: 'command', command: 'echo x > f.txt; git add -A; git commit .; git commit' }),
      gatherChange(cwd, { kind: 'commit', ref: 'HEAD' }),
    ]);
  // A configured filter does change what git stores, whichever program it names.
  for (const key of ['filter.x.clean', 'filter.a=b.process']) repo.git('config', key, 'false');
  const expected = await readEverything();

  const tripwire = createTripwire();
  const programs = [
    'diff.external',
    'diff.x.command',
    'diff.x.textconv',
    'filter.x.clean',
    'filter.a=b.process',
    'core.fsmonitor',
    'core.pager',
    'gpg.program',
  ];
  const switches = [
    'diff.noprefix',
    'diff.mnemonicPrefix',
    'diff.relative',
    'diff.suppressBlankEmpty',
    'filter.x.required',
    'log.showSignature',
    'core.splitIndex',
    'core.quotePath',
  ];
  for (const key of programs) repo.git('config', key, tripwire.program);
  for (const key of switches) repo.git('config', key, 'true');
  for (const key of ['color.ui', 'color.diff']) repo.git('config', key, 'always');
  repo.git('config', 'core.hooksPath', tripwire.dir);
  repo.git('config', 'diff.context', '0');
  process.env.GIT_EXTERNAL_DIFF = tripwire.program;
  const before = fingerprint(repo.dir);

  expect(await readEverything()).toEqual(expected);
  expect(tripwire.hasRun()).toBe(false);
  expect(fingerprint(repo.dir)).toEqual(before);
});

test('a partial clone does not fetch what it lacks', async () => {
  const source = createRepo();
  source.git('config', 'uploadpack.allowFilter', 'true');
  const clone = tempDir();
  source.git('clone', '--filter=blob:none', '--no-checkout', `file://${source.dir}`, clone);
  const before = fingerprint(clone);
  await expect(git(clone, ['show', 'HEAD:README.md'])).rejects.toThrow();
  expect(fingerprint(clone)).toEqual(before);
});

test("inside a git hook, the hook's index counts for its own repository only", async () => {
  const [hooked, other] = [createRepo(), createRepo()];
  other.stage({ 'other.txt': 'other\n' });
  process.env.GIT_DIR = path.join(hooked.dir, '.git');
  process.env.GIT_INDEX_FILE = path.join(hooked.dir, '.git/next-index');
  hooked.stage({ 'hooked.txt': 'hooked\n' });

  expect(addedLines(await gatherChange(hooked.dir, { kind: 'staged' }))).toEqual(['hooked.txt:1:hooked']);
  expect(addedLines(await gatherChange(other.dir, { kind: 'staged' }))).toEqual(['other.txt:1:other']);
});

test("a failure carries git's message", async () => {
  await expect(git(createRepo().dir, ['log', 'nope', '--'])).rejects.toThrow("bad revision 'nope'");
});

test('findRoot gives the top of the work tree, or nothing', async () => {
  const repo = createRepo({ 'a/b.txt': '' });
  expect(await findRoot(path.join(repo.dir, 'a'))).toBe(repo.dir);
  expect(await findRoot(tempDir())).toBeUndefined();
  expect(await findRoot(path.join(repo.dir, 'missing'))).toBeUndefined();
});

import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../../src/base/errors.ts';
import { changeId } from '../../../src/repo/git/change.ts';
import { MAX_FILE_BYTES } from '../../../src/repo/git/limits.ts';
import { targetSchema } from '../../../src/repo/git/target-schema.ts';
import { gatherChange } from '../../../src/repo/git/target.ts';
import { readVersion } from '../../../src/repo/git/version.ts';
import { tempDir } from '../../support/files.js';
import { createRepo } from '../../support/repo.js';
import { addedLines, createConflict, fingerprint, kindsOf } from './support.js';

const WORKING_TREE = { kind: 'working-tree' };
const STAGED = { kind: 'staged' };
const LAST_COMMIT = { kind: 'commit', ref: 'HEAD' };
const named = (...paths) => ({ kind: 'working-tree', paths });
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

/** Gathers the work tree's edits as they are, then staged, then committed. */
async function atEachStage(repo) {
  const changes = [await gatherChange(repo.dir, WORKING_TREE)];
  repo.git('add', '--all');
  changes.push(await gatherChange(repo.dir, STAGED));
  repo.git('commit', '-m', 'Edit');
  return [...changes, await gatherChange(repo.dir, LAST_COMMIT)];
}

describe('the working tree', () => {
  test('holds staged, unstaged and untracked work, and gathering it writes nothing', async () => {
    const repo = createRepo({ 'a.txt': 'a\n', 'gone.txt': 'gone\n', '.gitignore': '*.log\n' });
    repo.stage({ 'staged.txt': 'staged\n' });
    repo.write({ 'a.txt': 'a\nunstaged\n', 'new/deep/b.txt': 'untracked\n', 'debug.log': 'ignored\n' });
    fs.rmSync(path.join(repo.dir, 'gone.txt'));
    const before = fingerprint(repo.dir);

    const change = await gatherChange(path.join(repo.dir, 'new'), WORKING_TREE);

    expect(change.root).toBe(repo.dir);
    expect(addedLines(change)).toEqual([
      'a.txt:2:unstaged',
      'new/deep/b.txt:1:untracked',
      'staged.txt:1:staged',
    ]);
    expect(kindsOf(change)['gone.txt']).toBe('deleted text');
    expect(fingerprint(repo.dir)).toEqual(before);
  });

  test('hunks carry three lines of context, and lines that look like headers stay lines', async () => {
    const repo = createRepo({ 'a.txt': '1\n2\n3\n4\n-- old\n6\n7\n8\n9\n' });
    repo.write({ 'a.txt': '1\n2\n3\n4\n++ new\n6\n7\n8\n9\n' });
    const { files } = await gatherChange(repo.dir, WORKING_TREE);
    expect(files[0].hunks[0].lines.map(({ type, line, text }) => `${type} ${line} ${text}`)).toEqual([
      ...['context 2 2', 'context 3 3', 'context 4 4', 'removed 5 -- old'],
      ...['added 5 ++ new', 'context 6 6', 'context 7 7', 'context 8 8'],
    ]);
  });

  test('links, nested repositories, binaries and changes of type are told apart', async () => {
    const repo = createRepo({ 'was-file': 'x\n', 'was-folder/a': 'a\n' });
    fs.symlinkSync('nowhere', path.join(repo.dir, 'was-link'));
    repo.git('add', '.');
    repo.git('commit', '-m', 'Link');
    for (const name of ['was-file', 'was-folder', 'was-link'])
      fs.rmSync(path.join(repo.dir, name), { recursive: true });
    fs.symlinkSync('missing', path.join(repo.dir, 'was-file'));
    repo.write({
      'was-folder': 'file\n',
      'was-link': 'text\n',
      'logo.png': Buffer.from([137, 80, 0, 0, 1]),
      'nested/x': '',
    });
    createRepo(null, path.join(repo.dir, 'nested'));

    const change = await gatherChange(repo.dir, WORKING_TREE);

    expect(kindsOf(change)).toEqual({
      'logo.png': 'added binary',
      nested: 'added submodule',
      'nested/x': 'added text',
      'was-file': 'modified symlink',
      'was-folder': 'added text',
      'was-folder/a': 'deleted text',
      'was-link': 'modified text',
    });
    expect(addedLines(change)).toEqual(['was-folder:1:file', 'was-link:1:text']);
  });

  test('a submodule that moved is listed, with what changed in it', async () => {
    const repo = createRepo();
    repo.write({ 'lib/x': '' });
    const lib = createRepo({ x: '1\n' }, path.join(repo.dir, 'lib'));
    repo.git('add', 'lib');
    repo.git('commit', '-m', 'Add lib');
    lib.commit({ x: '2\n' });
    expect((await gatherChange(repo.dir, WORKING_TREE)).files).toMatchObject([
      { path: 'lib', status: 'modified', kind: 'submodule', hunks: [] },
      { path: 'lib/x', status: 'modified', kind: 'text' },
    ]);
  });

  test('a merge is not blamed for what the other side brought', async () => {
    const repo = createConflict();
    expect(addedLines(await gatherChange(repo.dir, STAGED))).toEqual([]);
    repo.write({ 'a.txt': 'resolved\n1\n2\n3\n4\nalso theirs\n' });
    for (const change of await atEachStage(repo)) expect(addedLines(change)).toEqual(['a.txt:1:resolved']);
  });
});

describe('whether unstaged, staged or committed', () => {
  test.each(['sha1', 'sha256'])('the first files of a %s repository are the same change', async (format) => {
    const dir = tempDir();
    createRepo(null).git('init', `--object-format=${format}`, dir);
    const repo = createRepo(null, dir);
    const names = [
      'a b.txt',
      'naïve/日本.txt',
      'quote".txt',
      'tab\there',
      'line\nbreak',
      '-dash',
      'back\\slash',
    ];
    repo.write(Object.fromEntries(names.map((name) => [name, 'x\r\n'])));

    const changes = await atEachStage(repo);

    expect(addedLines(changes[0])).toEqual(names.map((name) => `${name}:1:x`).sort());
    expect(new Set(changes.map(changeId)).size).toBe(1);
  });

  test('a rename shows only what changed', async () => {
    const repo = createRepo({ 'old name.txt': 'one\ntwo\nthree\nfour\n' });
    fs.rmSync(path.join(repo.dir, 'old name.txt'));
    repo.write({ 'new name.txt': 'one\ntwo\nthree\nfour\nfive\n' });
    for (const change of await atEachStage(repo)) {
      expect(change.files).toMatchObject([{ renamedFrom: 'old name.txt' }]);
      expect(addedLines(change)).toEqual(['new name.txt:5:five']);
    }
  });

  test('attributes, UTF-16 and a stray zero byte hide no lines', async () => {
    const repo = createRepo({
      '.gitattributes': '*.env -diff\n*.cfg binary\n',
      'a.env': 'A=1\n',
      'c.ps1': utf16('one\r\n'),
    });
    repo.write({
      'a.env': 'A=1\nB=2\n',
      'b.cfg': 'C=3\n',
      'c.ps1': utf16('one\r\ntwo\r\n'),
      'd.js': 'const separator = "\0"; // zero\n',
    });
    for (const change of await atEachStage(repo)) {
      expect(addedLines(change)).toEqual([
        'a.env:2:B=2',
        'b.cfg:1:C=3',
        'c.ps1:2:two',
        'd.js:1:const separator = "\0"; // zero',
      ]);
      expect(await readVersion(change, change.files[2])).toBe('one\r\ntwo\r\n');
    }
  });

  test('very large files are listed but not read, and the rest is', async () => {
    const repo = createRepo({ '.gitattributes': 'forced.txt diff\n' });
    repo.write({
      'dump.sql': 'x'.repeat(MAX_FILE_BYTES + 1),
      'forced.txt': 'y'.repeat(MAX_FILE_BYTES + 1),
      'z.js': 'bug\n',
    });
    for (const change of await atEachStage(repo)) {
      expect(kindsOf(change)).toEqual({
        'dump.sql': 'added too-large',
        'forced.txt': 'added too-large',
        'z.js': 'added text',
      });
      expect(addedLines(change)).toEqual(['z.js:1:bug']);
    }
  });
});

describe('paths', () => {
  test('narrow the change, literally; an unchanged file is taken whole and a deleted one counts', async () => {
    const repo = createRepo({ 'same.txt': 'one\ntwo\n', 'gone/a.txt': 'a\n', 'quiet/b.txt': 'b\n' });
    repo.write({ 'src/[id].js': 'id\n', 'src/i.js': 'i\n', 'other.txt': 'other\n' });
    fs.rmSync(path.join(repo.dir, 'gone'), { recursive: true });

    const change = await gatherChange(
      path.join(repo.dir, 'src'),
      named('[id].js', '../same.txt', '../gone', '../quiet'),
    );

    expect(addedLines(change)).toEqual(['same.txt:1:one', 'same.txt:2:two', 'src/[id].js:1:id']);
    expect(kindsOf(change)['gone/a.txt']).toBe('deleted text');
    expect((await gatherChange(repo.dir, named('.'))).files).toHaveLength(4);
  });

  test('select the nested repository or linked worktree that they lie in', async () => {
    const repo = createRepo();
    repo.git('worktree', 'add', 'linked');
    repo.write({ 'linked/a.txt': 'linked\n', 'nested/b.txt': 'nested\n' });
    createRepo(null, path.join(repo.dir, 'nested'));

    const linked = await gatherChange(repo.dir, named('linked'));
    const nested = await gatherChange(tempDir(), named(path.join(repo.dir, 'nested/b.txt')));

    expect([linked.root, ...addedLines(linked)]).toEqual([path.join(repo.dir, 'linked'), 'a.txt:1:linked']);
    expect([nested.root, ...addedLines(nested)]).toEqual([path.join(repo.dir, 'nested'), 'b.txt:1:nested']);
    await expect(gatherChange(repo.dir, named('linked', 'nested'))).rejects.toThrow(
      'one repository at a time',
    );
  });
});

test('a base is compared from where the branches parted to the working tree', async () => {
  const repo = createRepo();
  repo.git('branch', 'feature');
  repo.commit({ 'later.txt': 'on main\n' });
  repo.git('switch', 'feature');
  repo.commit({ 'a.txt': 'committed\n' });
  repo.write({ 'b.txt': 'untracked\n' });
  const change = await gatherChange(repo.dir, { kind: 'base', ref: 'main' });
  expect(kindsOf(change)).toEqual({ 'a.txt': 'added text', 'b.txt': 'added text' });
});

test('a shallow clone says how to get the parent or base that it lacks', async () => {
  const source = createRepo();
  source.git('branch', 'old');
  source.commit({ 'a.txt': 'a\n' });
  const clone = tempDir();
  source.git('clone', '--depth=1', '--no-single-branch', `file://${source.dir}`, clone);
  await expect(gatherChange(clone, LAST_COMMIT)).rejects.toThrow('shallow clone lacks the parent');
  await expect(gatherChange(clone, { kind: 'base', ref: 'origin/old' })).rejects.toThrow(
    'git fetch --unshallow',
  );
});

test('readVersion gives the version under review, not the latest one', async () => {
  const repo = createRepo({ 'a.txt': 'committed\n' });
  repo.stage({ 'a.txt': 'staged\n' });
  repo.write({ 'a.txt': 'unstaged\n' });
  const versions = [];
  for (const target of [LAST_COMMIT, STAGED, WORKING_TREE]) {
    const change = await gatherChange(repo.dir, target);
    versions.push(await readVersion(change, change.files[0]));
  }
  expect(versions).toEqual(['committed\n', 'staged\n', 'unstaged\n']);
});

test.each([
  [named('missing.txt'), 'missing.txt does not exist'],
  [{ kind: 'base', ref: 'nope' }, '"nope" names no commit'],
  [{ kind: 'commit', ref: 'HEAD~9' }, '"HEAD~9" names no commit'],
  [{ kind: 'commit', ref: '--output=x' }, 'looks like an option'],
])('%j is a usage error', async (target, message) => {
  const gathering = gatherChange(createRepo().dir, targetSchema.parse(target));
  await expect(gathering).rejects.toThrow(UsageError);
  await expect(gathering).rejects.toThrow(message);
});

test('a folder outside any repository is a usage error', async () => {
  await expect(gatherChange(tempDir(), STAGED)).rejects.toThrow('git init');
});

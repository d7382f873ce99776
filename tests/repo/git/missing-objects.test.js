import fs from 'node:fs';
import path from 'node:path';
import { diffCommits, listCommits } from '../../../src/repo/git/diff.ts';
import { openRepository } from '../../../src/repo/git/repository.ts';
import { gatherChange } from '../../../src/repo/git/target.ts';
import { prepareMaterial } from '../../../src/review/material/index.ts';
import { tempDir, writeFiles } from '../../support/files.js';
import { createRepo } from '../../support/repo.js';
import { addedLines, fingerprint, kindsOf } from './support.js';

function partialClone(filter) {
  const source = createRepo({ 'a.txt': 'first\n', 'src/gone.txt': 'gone\n' });
  source.git('rm', 'src/gone.txt');
  source.commit({ 'a.txt': 'second\n', 'b.txt': 'b\n' });
  source.git('config', 'uploadpack.allowFilter', 'true');
  const dir = tempDir();
  source.git('clone', `--filter=${filter}`, `file://${source.dir}`, dir);
  writeFiles(dir, { 'new.txt': 'new\n' });
  return dir;
}

describe.each(['blob:none', 'tree:0'])('a clone with --filter=%s', (filter) => {
  test.each([
    { kind: 'base', ref: 'HEAD~' },
    { kind: 'command', command: 'git add -A && git commit --amend' },
  ])('takes a file whose old version is missing as new, for a $kind', async (target) => {
    const dir = partialClone(filter);
    const before = fingerprint(dir);
    expect(addedLines(await gatherChange(dir, target))).toEqual([
      'a.txt:1:second',
      'b.txt:1:b',
      'new.txt:1:new',
    ]);
    expect(fingerprint(dir)).toEqual(before);
  });

  test('reads the commits that it has, and names the remedy for the others', async () => {
    const repo = await openRepository(partialClone(filter));
    const [old, latest] = await diffCommits(repo, await listCommits(repo, ['HEAD']));
    expect(addedLines({ files: latest })).toEqual(['a.txt:1:second', 'b.txt:1:b']);
    const { omissions } = await prepareMaterial({ root: repo.root, files: old });
    expect(omissions[0]).toMatchObject({ isGap: true, reason: expect.stringContaining('git fetch') });
  });
});

test.each([
  ['missing', () => undefined],
  ['garbage', () => 'garbage'],
  ['cut short', (bytes) => bytes.subarray(0, -8)],
])('an object that is %s costs only its own file', async (_, damage) => {
  const repo = createRepo();
  repo.commit({ 'bad.txt': 'some words that make a longer file\n'.repeat(9), 'good.txt': 'good\n' });
  const id = repo.git('rev-parse', 'HEAD:bad.txt');
  const object = path.join(repo.dir, '.git/objects', id.slice(0, 2), id.slice(2));
  const damaged = damage(fs.readFileSync(object));
  // Git would read an unchanged file from the work tree instead.
  for (const file of [object, path.join(repo.dir, 'bad.txt')]) fs.rmSync(file);
  if (damaged) fs.writeFileSync(object, damaged);
  const change = await gatherChange(repo.dir, { kind: 'commit', ref: 'HEAD' });
  expect(kindsOf(change)).toEqual({ 'bad.txt': 'added unreadable', 'good.txt': 'added text' });
  expect(addedLines(change)).toEqual(['good.txt:1:good']);
});

test('a file that git cannot stage costs only itself', async () => {
  const repo = createRepo({ '.gitattributes': 'bad.txt working-tree-encoding=UTF-16\n' });
  repo.write({ 'a.txt': 'a\n', 'bad.txt': 'odd', 'z.txt': 'z\n' });
  const change = await gatherChange(repo.dir, { kind: 'working-tree' });
  expect(addedLines(change)).toEqual(['a.txt:1:a', 'z.txt:1:z']);
  expect(kindsOf(change)['bad.txt']).toBe('added unreadable');
});

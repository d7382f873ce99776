import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readOnlyTools } from '../../../src/models/tools/index.ts';
import { openRepository } from '../../../src/repo/git/repository.ts';
import { gatherChange } from '../../../src/repo/git/target.ts';
import { readGuidelines } from '../../../src/review/background.ts';
import { prepareMaterial } from '../../../src/review/material/index.ts';
import { createWorktree } from '../../../src/tasks/build/worktree.ts';
import { tempDir } from '../../support/files.js';
import { createRepo } from '../../support/repo.js';
import { addedLines, kindsOf } from './support.js';

const TEXT = 'plaintext\n';
const command = (text) => ({ kind: 'command', command: text });

function filteredRepo(name = 'git-crypt', clean = 'base64') {
  const repo = createRepo({ '.gitattributes': `*.md filter=${name}\n` });
  repo.git('config', `filter.${name}.clean`, clean);
  repo.commit({ 'CLAUDE.md': TEXT });
  return repo;
}

test.each([
  { kind: 'working-tree' },
  command('git commit -a'),
  command('git commit CLAUDE.md'),
  command('echo plaintext >> CLAUDE.md && git add . && git commit'),
  command('git mv CLAUDE.md b.md && git commit -a'),
])('an edited encrypted file is listed without its text: %j', async (target) => {
  const repo = filteredRepo();
  repo.write({ 'CLAUDE.md': `${TEXT}more\n` });
  const change = await gatherChange(repo.dir, target);
  expect(change.files.at(-1)).toEqual({
    path: expect.any(String),
    status: 'modified',
    kind: 'filtered',
    hunks: [],
  });
  expect(JSON.stringify(change)).not.toContain('plaintext');
  expect((await prepareMaterial(change)).omissions).toMatchObject([{ isGap: false }]);
});

const digest = createHash('sha256').update(TEXT).digest('hex');
test.each([
  ['git-crypt', 'base64'],
  ['strip', 'cat'],
  [
    'lfs',
    `cat >/dev/null; printf 'version https://git-lfs.github.com/spec/v1\\noid sha256:${digest}\\nsize 10\\n'`,
  ],
])('a file under the %s filter is unchanged when only touched or moved', async (name, clean) => {
  const repo = filteredRepo(name, clean);
  fs.utimesSync(path.join(repo.dir, 'CLAUDE.md'), 1, 1);
  expect((await gatherChange(repo.dir, command('git commit -a'))).files).toEqual([]);
  const moved = await gatherChange(repo.dir, command('git mv CLAUDE.md b.md && git commit -a'));
  expect(moved.files).toMatchObject([{ path: 'b.md', kind: 'text', hunks: [] }]);
});

test('readable text behind a filter is unread and a gap, and binary content is not', async () => {
  const repo = filteredRepo('strip', 'cat');
  repo.write({ 'CLAUDE.md': 'PLAINTEXT\n', 'image.md': Buffer.alloc(99, '\0\x01\x02') });
  const change = await gatherChange(repo.dir, { kind: 'working-tree' });
  expect(kindsOf(change)).toEqual({ 'CLAUDE.md': 'modified filtered', 'image.md': 'added filtered' });
  const { omissions } = await prepareMaterial(change);
  expect(omissions.filter(({ isGap }) => isGap)).toMatchObject([{ file: 'CLAUDE.md' }]);
});

test('an attribute whose driver is switched off changes nothing', async () => {
  const repo = filteredRepo('git-crypt', '');
  repo.write({ 'b.md': 'b\n' });
  expect(addedLines(await gatherChange(repo.dir, { kind: 'working-tree' }))).toEqual(['b.md:1:b']);
});

test('no way to a model carries the plaintext', async () => {
  const repo = filteredRepo();
  fs.symlinkSync('CLAUDE.md', path.join(repo.dir, 'link'));
  const named = await gatherChange(repo.dir, { kind: 'working-tree', paths: ['CLAUDE.md'] });
  expect(kindsOf(named)).toEqual({ 'CLAUDE.md': 'added filtered' });

  repo.write({ 'CLAUDE.md': `${TEXT}more\n` });
  const tools = readOnlyTools(repo.dir);
  const run = (name, input) => tools[name].execute(input, {});
  for (const file of ['CLAUDE.md', 'link'])
    for (const name of ['read_file', 'git_blame', 'grep'])
      expect(await run(name, { path: file, pattern: 'plain' })).toContain('through a filter');
  expect(await run('grep', { pattern: 'plain' })).toBe('No matches.');
  expect(await run('git_diff', {})).toBe('[Left out: 1 file that may hold secrets.]');
  expect(await readGuidelines(repo.dir)).toBe('');
  const copy = await createWorktree(await openRepository(repo.dir), tempDir(), new AbortController().signal);
  expect(fs.readdirSync(copy.repo.root).sort()).toEqual(['.git', '.gitattributes', 'link']);
});

test('a staged file shows what git stores, never what is on disk', async () => {
  const repo = filteredRepo();
  repo.write({ 'b.md': TEXT });
  fs.utimesSync(path.join(repo.dir, 'b.md'), 1, 1);
  repo.git('add', 'b.md');
  expect(addedLines(await gatherChange(repo.dir, { kind: 'staged' }))).toEqual([`b.md:1:${btoa(TEXT)}`]);
  expect(await readOnlyTools(repo.dir).git_diff.execute({ staged: true }, {})).not.toContain('plaintext');
});

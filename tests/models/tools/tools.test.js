import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { asSchema } from 'ai';
import { readOnlyTools } from '../../../src/models/tools/index.ts';
import { readFiles, tempDir, writeFiles } from '../../support/files.js';
import { createRepo } from '../../support/repo.js';
import { SECRETS } from '../../support/secrets.js';

const call = (root, name, input = {}, abortSignal) =>
  readOnlyTools(root)[name].execute(input, { abortSignal });
const numbered = (length) => Array.from({ length }, (_, index) => `line ${index + 1}\n`).join('');
const link = (root, name, target) => fs.symlinkSync(target, path.join(root, name));
const ALL_TOOLS = Object.keys(readOnlyTools('.'));

describe('read_file', () => {
  test('numbers lines, and says how to get the rest', async () => {
    const root = writeFiles(tempDir(), { 'a.txt': numbered(5) });
    expect(await call(root, 'read_file', { path: 'a.txt', offset: 2, limit: 2 })).toBe(
      '2\tline 2\n3\tline 3\n[Lines 2 to 3 of 5. Call again with offset 4 for more.]',
    );
    expect(await call(root, 'read_file', { path: path.join(root, 'a.txt'), offset: 5, limit: 0 })).toBe(
      '5\tline 5',
    );
  });

  test('caps long files and long lines', async () => {
    const root = writeFiles(tempDir(), { 'a.txt': `${'word '.repeat(1000)}\n`.repeat(100) });
    const output = await call(root, 'read_file', { path: 'a.txt', limit: 1e9 });
    expect(output.length).toBeLessThan(31_000);
    expect(output).toMatch(/3000 more characters[^]*Call again with offset 15/);
  });

  test('reads UTF-16, and follows a link that stays in the project', async () => {
    const root = writeFiles(tempDir(), { 'a.txt': Buffer.from('\uFEFFgrüß\r\n', 'utf16le') });
    link(root, 'b.txt', 'a.txt');
    expect(await call(root, 'read_file', { path: 'b.txt' })).toBe('1\tgrüß');
  });

  test.each([
    [{ path: 'missing' }, 'missing does not exist. Use list_files to find a path.'],
    [{ path: 'src' }, 'src is a folder. Use list_files.'],
    [{ path: 'image' }, 'image is a binary file.'],
    [{ path: 'pipe' }, 'pipe is not a regular file.'],
    [{ path: 'a\0' }, 'A path cannot hold a NUL character.'],
    [{ path: 'src/a', offset: 9 }, 'Offset 9 is past the end, after 1 line.'],
  ])('answers %j with the reason', async (input, reason) => {
    const root = writeFiles(tempDir(), { 'src/a': 'a', image: Buffer.from([137, 80, 0, 0, 0, 1]) });
    execFileSync('mkfifo', [path.join(root, 'pipe')]);
    expect(await call(root, 'read_file', input)).toBe(`Error: ${reason}`);
  });
});

describe.each([
  ['a repository', () => createRepo(null).dir],
  ['a plain folder', tempDir],
])('in %s', (_, createRoot) => {
  let root;
  beforeAll(() => {
    root = writeFiles(createRoot(), {
      '.gitignore': 'build/\n*.log\n',
      '.env': 'needle',
      'build/out.js': 'needle',
      'empty.py': '',
      'image.png': Buffer.from('needle\0\0'),
      'src/a.js': 'hay\nconst needle = 1;\n',
      'src/run.log': 'needle',
      'src/ü b.ts': 'NEEDLE',
    });
    createRepo({ 'c.js': 'needle' }, writeFiles(path.join(root, 'nested'), { 'c.js': '' }));
    execFileSync('mkfifo', [path.join(root, 'pipe')]);
  });

  test.each([
    [{}, ['.gitignore', 'empty.py', 'image.png', 'nested/c.js', 'src/a.js', 'src/ü b.ts']],
    [{ path: 'src/' }, ['src/a.js', 'src/ü b.ts']],
    [{ path: '', glob: '*.js' }, ['nested/c.js', 'src/a.js']],
    [{ path: 'src', glob: 'src/**/*.{ts,tsx}' }, ['src/ü b.ts']],
    [{ path: 'src', glob: '!src/*.js' }, ['src/ü b.ts']],
  ])('list_files %j leaves out ignored and secret files', async (input, files) => {
    expect(await call(root, 'list_files', input)).toBe(files.join('\n'));
  });

  test.each([
    [{ pattern: 'ne+dle' }, 'nested/c.js:1:needle\nsrc/a.js:2:const needle = 1;'],
    [{ pattern: '^needle$', ignoreCase: true, path: 'src' }, 'src/ü b.ts:1:NEEDLE'],
    [{ pattern: '(?i)needle', glob: '*.ts' }, 'src/ü b.ts:1:NEEDLE'],
    [{ pattern: 'needle', path: 'build/out.js' }, 'build/out.js:1:needle'],
    [{ pattern: 'needle', path: 'pipe' }, 'Error: pipe is not a regular file.'],
    [{ pattern: '--help' }, 'No matches.'],
  ])('grep %j', async (input, output) => {
    expect(await call(root, 'grep', input)).toBe(output);
  });
});

describe('grep', () => {
  test('shows the part of a long line that matched', async () => {
    const root = writeFiles(tempDir(), { 'a.js': `${'a;'.repeat(5000)}needle${';b'.repeat(5000)}` });
    expect(await call(root, 'grep', { pattern: 'needle' })).toMatch(/^a\.js:1:…[a;]{150}needle[;b]{244}…$/);
  });

  test('says when it stopped early', async () => {
    const root = writeFiles(tempDir(), { a: numbered(3000) });
    expect(await call(root, 'grep', { pattern: 'line' })).toMatch(
      /offset 501 .*\n\[The search stopped at 2000/,
    );
  });

  test('explains a broken pattern, and gives up on a catastrophic one', async () => {
    const root = writeFiles(tempDir(), { a: `${'a'.repeat(60)}!` });
    expect(await call(root, 'grep', { pattern: 'call(' })).toMatch(/^Error: Invalid regular .* backslash/);
    expect(await call(root, 'grep', { pattern: '(a+)+$' })).toMatch(/^Error: The pattern takes too long/);
  });
});

describe('history', () => {
  let repo;
  const changes = async (input) => (await call(repo.dir, 'git_diff', input)).match(/^[+-]\w.*/gm);
  beforeAll(() => {
    repo = createRepo({ 'a.txt': 'one\n', 'lib/gone.txt': 'gone\n' });
    repo.git('rm', 'lib/gone.txt');
    repo.commit({ 'a.txt': 'one\ntwo\n' }, 'Add two');
    repo.stage({ 'a.txt': 'one\ntwo\nstaged\n' });
    repo.write({ 'a.txt': 'one\ntwo\nstaged\nunstaged\n' });
  });

  test.each([
    [{}, ['+staged', '+unstaged']],
    [{ staged: true, base: '', commit: '' }, ['+staged']],
    [{ commit: 'HEAD' }, ['+two', '-gone']],
    [{ commit: 'HEAD~1' }, ['+one', '+gone']],
    [{ base: 'HEAD', commit: 'HEAD~1' }, ['-two', '+gone']],
    [{ base: 'HEAD~1', path: 'lib/gone.txt' }, ['-gone']],
  ])('git_diff %j', async (input, lines) => {
    expect(await changes(input)).toEqual(lines);
  });

  test('git_log lists commits, by page or from a ref', async () => {
    expect(await call(repo.dir, 'git_log', { limit: 1 })).toMatch(
      /^\w{7} [\d-]{10} Test: Add two\n.*offset 2/,
    );
    expect(await call(repo.dir, 'git_log', { ref: 'HEAD~1', path: 'lib' })).toMatch(/^.*Test: Start$/);
  });

  test('git_blame names the commit of each line', async () => {
    const id = repo.git('rev-parse', '--short=8', 'HEAD');
    expect((await call(repo.dir, 'git_blame', { path: 'a.txt', offset: 2 })).split('\n')).toEqual([
      expect.stringMatching(`^${id} [\\d-]{10} Test\t2\ttwo$`),
      'not committed\t3\tstaged',
      'not committed\t4\tunstaged',
    ]);
  });

  test('works before the first commit', async () => {
    const fresh = createRepo(null);
    fresh.stage({ a: 'first\n' });
    expect(await call(fresh.dir, 'git_diff')).toContain('+first');
    expect(await call(fresh.dir, 'git_log')).toBe('No commits.');
  });

  test.each(['git_diff', 'git_log', 'git_blame'])('%s says when there is no repository', async (name) => {
    expect(await call(tempDir(), name, { path: 'a' })).toMatch(
      /^Error: This project is not a git repository/,
    );
  });
});

describe('what the model may not see', () => {
  let repo;
  beforeAll(() => {
    const parent = writeFiles(tempDir(), { 'project-2/outside.txt': 'private words', 'project/app/a': '' });
    repo = createRepo({ '.env': 'private words', 'app/a': 'app\n', 'top.txt': 'top\n' }, `${parent}/project`);
    repo.commit(
      { 'key.txt': `before\n${SECRETS.privateKey}\n${numbered(9)}`, token: SECRETS.github },
      SECRETS.aws,
    );
    repo.write({ '.env': 'more private words' });
    link(repo.dir, 'settings', '.env');
    link(repo.dir, 'elsewhere', '../project-2');
    link(repo.dir, 'internals', '.git');
    link(repo.dir, 'outside.txt', '../project-2/outside.txt');
  });

  describe.each(ALL_TOOLS)('%s', (name) => {
    test.each([
      ['../project-2/outside.txt', 'outside the project'],
      ['elsewhere/outside.txt', 'outside the project'],
      ['elsewhere/missing', 'outside the project'],
      ['app/../.env', 'may hold secrets'],
      ['settings', 'may hold secrets'],
      ['.git/config', 'internal to git'],
      ['internals/config', 'internal to git'],
    ])('refuses %s', async (file, reason) => {
      expect(await call(repo.dir, name, { path: file, pattern: '.' })).toMatch(
        new RegExp(`^Error: .* ${reason}`),
      );
    });
  });

  test('a search does not follow links to such places', async () => {
    expect(await call(repo.dir, 'grep', { pattern: 'private words|filemode' })).toBe('No matches.');
  });

  test('a diff leaves secret files out, and says so', async () => {
    const note = '[Left out: 1 file that may hold secrets.]';
    expect(await call(repo.dir, 'git_diff')).toBe(note);
    const output = await call(repo.dir, 'git_diff', { commit: 'HEAD~1' });
    expect(output).toContain(note);
    expect(output).not.toContain('private words');
  });

  test('a project inside a larger repository sees only itself', async () => {
    const root = path.join(repo.dir, 'app');
    expect(await call(root, 'list_files')).toBe('a');
    expect((await call(root, 'git_diff', { commit: 'HEAD~1' })).match(/^\+.*/gm)).toEqual([
      '+++ b/a',
      '+app',
    ]);
    expect(await call(root, 'git_log')).toMatch(/^.*Start$/);
  });

  test.each(['--output=written', 'HEAD:.env', 'HEAD^{tree}', 'HEAD~1..HEAD'])(
    '%s is not a commit',
    async (ref) => {
      const refusal = expect.stringContaining('is not a commit');
      expect(await call(repo.dir, 'git_diff', { base: ref })).toEqual(refusal);
      expect(await call(repo.dir, 'git_diff', { commit: ref })).toEqual(refusal);
      expect(await call(repo.dir, 'git_log', { ref })).toEqual(refusal);
    },
  );

  test.each([':(glob).e*', ':/', '.e*', '--output=written'])(
    'the path %s is taken literally',
    async (file) => {
      expect(await call(repo.dir, 'git_diff', { commit: 'HEAD~1', path: file })).toBe('No changes.');
    },
  );

  test('a window into a key, or a search for its text, shows none of it', async () => {
    const window = { path: 'key.txt', offset: 5, limit: 1 };
    expect(await call(repo.dir, 'read_file', window)).toMatch(/^5\t\[REDACTED:private key\]\n/);
    expect(await call(repo.dir, 'git_blame', window)).toMatch(/\t5\t\[REDACTED:private key\]\n/);
    expect(await call(repo.dir, 'grep', { pattern: '^MII|ghp_' })).toBe('No matches.');
  });

  test('diffs, hunk headers and commit subjects hold no secret', async () => {
    const edited = createRepo({ a: `${SECRETS.privateKey}\n1\n2\n3\n4\n` });
    edited.write({ a: `${SECRETS.privateKey}\n1\n2\n3\n4\n${SECRETS.github}\n` });
    expect(await call(edited.dir, 'git_diff')).toMatch(/ @@\n 2\n 3\n 4\n\+\[REDACTED:GitHub token\]$/);
    expect(await call(repo.dir, 'git_log')).toContain('Test: [REDACTED:AWS access key id]');
  });
});

describe.each(ALL_TOOLS)('%s', (name) => {
  const input = { path: 'README.md', pattern: 'Changed' };

  test('answers without writing anything', async () => {
    const repo = createRepo();
    repo.write({ 'README.md': 'Changed\n' });
    const before = readFiles(repo.dir);
    expect(await call(repo.dir, name, input)).not.toMatch(/^Error/);
    expect(readFiles(repo.dir)).toEqual(before);
  });

  test('rejects once the task is aborted', async () => {
    await expect(call(tempDir(), name, input, AbortSignal.abort())).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  test('has a schema of plain fields, which every provider accepts', async () => {
    const { properties } = await asSchema(readOnlyTools('.')[name].inputSchema).jsonSchema;
    for (const field of Object.values(properties)) {
      expect({ description: '', ...field }).toEqual({
        type: expect.stringMatching(/^(string|number|boolean)$/),
        description: expect.any(String),
      });
    }
  });
});

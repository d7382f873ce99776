import fs from 'node:fs';
import { readFiles } from '../../support/files.js';
import { createProject } from '../../support/project.js';

const block = (name, tls) =>
  `${name}:\n  a: 1\n  b: 2\n  c: 3\n  verify_tls: ${tls}\n  d: 4\n  e: 5\n  f: 6\n`;
const yaml = (tls, top = '') => `${top}${block('test', tls)}${block('production', 'true')}`;
const write = (path, content) => ({ name: 'write_file', input: { path, content } });
const command = (text) => ({ name: 'run_command', input: { command: text } });

/** Runs Build with the first list of tool calls, and a follow-up for each further one. */
async function build(turns, { files = { 'c.yml': yaml('true') }, before, tasks = turns.length } = {}) {
  const { sidecar, repo, home } = await createProject({
    script: turns.flatMap((tools) => [{ tools }, 'Done.']),
    files,
    config: { approvals: { allow: ['*'] } },
  });
  before?.(repo);
  const ids = [];
  const next = async () => {
    const args = ids.length === 0 ? ['start', '--agent', 'Build'] : ['continue', ids.at(-1)];
    ids.push(JSON.parse((await sidecar([...args, '--prompt', 'Do it.', '--json'])).stdout).taskId);
  };
  while (ids.length < tasks) await next();
  return {
    repo,
    ids,
    sidecar,
    followUp: next,
    apply: async (index = 0) => JSON.parse((await sidecar(['apply', ids[index], '--json'])).stdout),
    read: (name = 'c.yml') => fs.readFileSync(`${repo.dir}/${name}`, 'utf8'),
    keepOnlyPatch() {
      for (const name of ['versions.json', 'objects'])
        fs.rmSync(`${home.stateDir}/tasks/${ids[0]}/${name}`, { recursive: true });
    },
  };
}

test.each([false, true])('a change never lands on a like block (only the patch kept: %s)', async (isOld) => {
  const { repo, ids, sidecar, apply, read, keepOnlyPatch } = await build([[write('c.yml', yaml('false'))]]);
  if (isOld) keepOnlyPatch();
  repo.write({ 'c.yml': yaml('maybe') });
  const before = readFiles(repo.dir);
  expect(await sidecar(['apply', ids[0]])).toMatchObject({
    exitCode: 3,
    stderr: expect.stringMatching(/nothing was changed[^]*c\.yml[^]*sidecar continue/),
  });
  expect(readFiles(repo.dir)).toEqual(before);

  repo.write({ 'c.yml': yaml('true', '# mine\n') });
  expect([(await apply()).outcome, (await apply()).outcome]).toEqual(['applied', 'present']);
  expect(read()).toBe(yaml('false', '# mine\n'));
});

test('a patch alone, made from uncommitted work, applies only while that work can be found', async () => {
  const { repo, apply, read, keepOnlyPatch } = await build([[write('c.yml', yaml('false', '#\n'))]], {
    before: (each) => each.write({ 'c.yml': yaml('true', '#\n') }),
  });
  keepOnlyPatch();
  repo.write({ 'c.yml': yaml('maybe', '#\n') });
  expect(await apply()).toMatchObject({ outcome: 'conflict', reason: expect.stringContaining('c.yml') });
  repo.write({ 'c.yml': yaml('true', '#\n') });
  expect([(await apply()).outcome, (await apply()).outcome]).toEqual(['applied', 'present']);
  expect(read()).toBe(yaml('false', '#\n'));
});

test.each([
  ['0 1 2 2', 'applied applied applied present'],
  ['0 2', 'applied applied'],
  ['2 1 0', 'applied present present'],
])('a task and its follow-ups apply in the order %s', async (order, expected) => {
  const { repo, apply, read } = await build([
    [write('c.yml', yaml('one')), write('draft.txt', 'draft\n')],
    [write('c.yml', yaml('two')), command('rm draft.txt')],
    [write('c.yml', yaml('three'))],
  ]);
  repo.write({ 'c.yml': yaml('true', '# mine\n') });
  const outcomes = [];
  for (const index of order.split(' ')) outcomes.push((await apply(index)).outcome);
  expect([outcomes.join(' '), read()]).toEqual([expected, yaml('three', '# mine\n')]);
  expect(fs.existsSync(`${repo.dir}/draft.txt`)).toBe(false);
});

test('a follow-up brings back earlier work that was applied and then discarded', async () => {
  const { repo, apply, read } = await build([[write('c.yml', yaml('one'))], [write('new.txt', 'new\n')]]);
  await apply(0);
  repo.git('checkout', '.');
  expect((await apply(1)).files).toEqual(['c.yml', 'new.txt']);
  expect(read()).toBe(yaml('one'));
});

test('every kind of file merges or conflicts, with no filter run and nothing written to git', async () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const start = { 'c.yml': crlf(yaml('true')), bin: '\0a', gone: 'a\n', moved: 'a\n', run: 'a\n' };
  const steps = String.raw`printf '\0b' > bin; rm gone; mv moved there; chmod +x run; ln -sfn b link`;
  const tools = [command(steps), write('c.yml', crlf(yaml('false'))), write('added', 'a\n')];
  const { repo, apply, read } = await build([tools], {
    files: { 'README.md': '' },
    before(each) {
      each.write(start);
      fs.symlinkSync('a', `${each.dir}/link`);
    },
  });
  const relink = (target) => {
    fs.rmSync(`${repo.dir}/link`);
    fs.symlinkSync(target, `${repo.dir}/link`);
  };
  repo.git('gc', '--prune=now');
  repo.git('config', 'core.autocrlf', 'true');
  repo.git('config', 'filter.spy.clean', 'touch ran; cat');
  repo.write({ '.gitattributes': '* filter=spy\n', added: 'b\n', bin: '\0c', gone: 'b\n', moved: 'b\n' });
  relink('c');
  expect((await apply()).reason.match(/\w+$/gm)).toEqual(['added', 'bin', 'gone', 'link', 'moved']);

  repo.write({ ...start, added: 'a\n', run: 'mine\n', 'c.yml': crlf(yaml('true', '# mine\n')) });
  relink('a');
  const before = readFiles(`${repo.dir}/.git`);
  expect((await apply()).files).toEqual(['bin', 'c.yml', 'gone', 'link', 'moved', 'run', 'there']);
  expect([read(), read('bin'), read('run')]).toEqual([crlf(yaml('false', '# mine\n')), '\0b', 'mine\n']);
  expect(fs.statSync(`${repo.dir}/run`).mode & 0o100).toBe(0o100);
  expect(fs.readlinkSync(`${repo.dir}/link`)).toBe('b');
  expect([readFiles(`${repo.dir}/.git`), fs.existsSync(`${repo.dir}/ran`)]).toEqual([before, false]);
});

test('a follow-up does not carry a change to a like block', async () => {
  const { repo, ids, sidecar } = await build([[write('c.yml', yaml('false'))]]);
  repo.write({ 'c.yml': yaml('maybe') });
  const { stdout } = await sidecar(['continue', ids[0], '--prompt', 'Again.', '--json']);
  expect(stdout).toContain('starts without it');
  expect(JSON.parse(stdout).patch).toBeUndefined();
});

test('a file and a folder can change places', async () => {
  const steps = 'rm -r a b; mkdir a; echo new > a/x; echo new > b';
  const { apply, read } = await build([[command(steps)]], { files: { a: 'old\n', 'b/x': 'old\n' } });
  expect([(await apply()).outcome, (await apply()).outcome]).toEqual(['applied', 'present']);
  expect([read('a/x'), read('b')]).toEqual(['new\n', 'new\n']);
});

const ini = (name, tls) =>
  block(name, tls)
    .replace(/^(\w+):/, '[$1]')
    .replaceAll('  ', '');

test.each([
  ['YAML', block],
  ['INI', ini],
])('a change in %s does not follow its lines into a block that took their place', async (_, part) => {
  const text = (first, second, tls = 'true') => part(first, tls) + part(second, 'true');
  const { repo, apply, read } = await build([[write('c.yml', text('test', 'production', 'false'))]], {
    files: { 'c.yml': text('test', 'production') },
  });
  repo.write({ 'c.yml': text('production', 'test') });
  expect((await apply()).outcome).toBe('conflict');
  repo.write({ 'c.yml': text('staging', 'production') });
  expect([(await apply()).outcome, read()]).toEqual(['applied', text('staging', 'production', 'false')]);
});

test.each(['before', 'after'])(
  'a follow-up made %s the user undid some earlier work leaves it undone',
  async (when) => {
    const first = [write('c.yml', yaml('one')), write('junk.txt', 'junk\n'), write('kept.txt', 'kept\n')];
    const { repo, ids, apply, read, followUp } = await build([first, [write('new.txt', 'new\n')]], {
      tasks: 1,
    });
    if (when === 'before') await followUp();
    await apply(0);
    repo.git('checkout', '.');
    fs.rmSync(`${repo.dir}/junk.txt`);
    if (when === 'after') await followUp();
    expect([ids.length, (await apply(1)).files, read()]).toEqual([2, ['new.txt'], yaml('true')]);
  },
);

test('a private file stays private, also when it becomes a program', async () => {
  const modeOf = (name) => fs.statSync(`${repo.dir}/${name}`).mode & 0o777;
  const { repo, apply } = await build([[write('a', 'new\n'), command('chmod +x b')]], {
    files: { a: 'old\n', b: 'old\n' },
  });
  for (const name of ['a', 'b']) fs.chmodSync(`${repo.dir}/${name}`, 0o600);
  await apply();
  expect([modeOf('a'), modeOf('b')]).toEqual([0o600, 0o700]);
});

test('a write that fails partway leaves every file as it was', async () => {
  const tools = [write('0.txt', 'first\n'), write('a/b', 'new\n'), write('z.txt', 'new\n')];
  const { repo, apply } = await build([tools], { files: { 'z.txt': 'old\n' } });
  repo.write({ a: 'a file where the patch needs a folder\n' });
  const before = readFiles(repo.dir);
  expect((await apply()).outcome).toBe('conflict');
  expect(readFiles(repo.dir)).toEqual(before);
});

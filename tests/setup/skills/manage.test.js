import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import yazl from 'yazl';
import { tempDir, writeFiles } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { snapshot } from '../../support/install.js';
import { createRepo } from '../../support/repo.js';

const SKILL = '---\nname: release\ntrigger:\n  command: npm publish *\n---\nCheck the changelog.\n';
const BINARY = Buffer.from([0xff, 0, 0x80, 13, 10]);
const LINK = { mode: 0o120777 };

const has = (...parts) => fs.existsSync(path.join(...parts));
const skillFolder = (text = SKILL) => writeFiles(tempDir(), { 'SKILL.md': text });

/** `tamper` rewrites the bytes, for what the library will not write. */
async function zipOf(entries, tamper = (bytes) => bytes) {
  const zip = new yazl.ZipFile();
  for (const [name, content, options] of entries) zip.addBuffer(Buffer.from(content), name, options);
  zip.end();
  return path.join(writeFiles(tempDir(), { 'a.skill': tamper(await buffer(zip.outputStream)) }), 'a.skill');
}

test('an archive reaches every wired host intact, and follows switches, installs and uninstalls', async () => {
  const home = createHome();
  const archive = await zipOf([
    ['release/SKILL.md', SKILL],
    ['release/logo.png', BINARY],
    ['release/bin/run.sh', 'exit 1', { mode: 0o100755 }],
    ['release/alias.png', 'logo.png', LINK],
  ]);
  await home.sidecar(['install']);
  const before = snapshot(home.dir);
  const { stdout } = await home.sidecar(['skills', 'add', archive, '--dry-run']);
  expect(stdout).toMatch(/npm publish[^]*run.sh \(6 bytes, executable[^]*create .*\.claude\/skills\/release/);
  expect(snapshot(home.dir)).toEqual(before);

  await home.sidecar(['skills', 'add', archive]);
  const copy = path.join(home.dir, '.claude/skills/release');
  expect(fs.readFileSync(`${copy}/alias.png`)).toEqual(BINARY);
  expect(fs.statSync(`${copy}/bin/run.sh`).mode & 0o100).toBe(0o100);
  expect(fs.readFileSync(`${home.stateDir}/watch-list`, 'utf8')).toContain('before publish');
  expect((await home.sidecar(['skills', 'add', archive])).stderr).toContain('is taken');

  await home.sidecar(['skills', 'disable', 'release']);
  expect(has(copy)).toBe(false);
  await home.sidecar(['skills', 'enable', 'release']);
  await home.sidecar(['install', '--host', 'codex']);
  expect(snapshot(`${home.dir}/.codex/skills/release`)).toEqual(snapshot(copy));
  await home.sidecar(['uninstall']);
  expect(['.claude', '.codex', '.config/sidecar/skills/release'].map((name) => has(home.dir, name))).toEqual([
    false,
    false,
    true,
  ]);
});

test("someone else's skill and an edited copy are left alone", async () => {
  const home = createHome();
  home.write({ '.codex/skills/release/SKILL.md': 'Theirs' });
  await home.sidecar(['install', '--host', 'claude', 'codex']);
  expect((await home.sidecar(['skills', 'add', skillFolder()])).stdout).toContain('It is another skill');
  home.write({ '.claude/skills/release/notes.md': 'Mine' });
  expect((await home.sidecar(['skills', 'remove', 'release'])).stdout).toContain('It has been edited');
  expect(fs.readFileSync(`${home.dir}/.codex/skills/release/SKILL.md`, 'utf8')).toBe('Theirs');
  expect(has(home.dir, '.claude/skills/release/notes.md')).toBe(true);
  expect(has(home.dir, '.config/sidecar/skills/release')).toBe(false);
});

test("a repository's subfolder goes into a project, whose hosts have it only while it is trusted", async () => {
  const [home, { dir: cwd }] = [createHome(), createRepo()];
  const source = createRepo({ 'skills/notes/SKILL.md': 'Take notes.' });
  const run = (...args) => home.sidecar(args, { cwd });
  await run('install');
  const { stdout } = await run('skills', 'add', `file://${source.dir}#skills/notes`, '--project');
  expect(stdout).toContain('sidecar trust');
  expect(has(cwd, '.claude')).toBe(false);
  expect((await run('trust', '--yes')).stdout).toContain('notes');
  await run('skills', 'new', 'mine', '--project');
  expect(fs.readdirSync(`${cwd}/.claude/skills`)).toEqual(['mine', 'notes']);
  await run('trust', '--revoke');
  expect(has(cwd, '.claude')).toBe(false);
});

const withSkill = (entries, tamper) => () => zipOf([['SKILL.md', SKILL], ...entries], tamper);
const climbOut = (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('up/x', '../x'), 'latin1');
function understateSize(bytes) {
  bytes.writeUInt32LE(1, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each([
  ['no SKILL.md', () => writeFiles(tempDir(), { 'README.md': 'Hello' }), 'no SKILL.md'],
  ['a bad name', () => skillFolder('---\nname: ../up\n---\n'), 'cannot name a skill'],
  ['a path that escapes', withSkill([['up/x', 'x']], climbOut), 'invalid relative path'],
  ['a link that escapes', withSkill([['out', '..', LINK]]), 'leads out'],
  [
    'a path through a link',
    withSkill([
      ['out', '..', LINK],
      ['out/x', 'x'],
    ]),
    'unsafe',
  ],
  ['too many bytes', () => withSkill([['big', Buffer.alloc(51 * 2 ** 20)]])(), 'more than 50 MB'],
  ['a false size', withSkill([['big', Buffer.alloc(2 ** 20)]], understateSize), 'too many bytes'],
])('a skill with %s is refused, and leaves nothing behind', async (_, source, message) => {
  const home = createHome({ env: { TMPDIR: tempDir() } });
  const { exitCode, stderr } = await home.sidecar(['skills', 'add', await source()]);
  expect(stderr).toContain(message);
  expect(exitCode).toBe(2);
  const leftOver = fs
    .readdirSync(home.env.TMPDIR)
    .filter((entry) => !entry.startsWith('sidecar-compile-cache'));
  expect([...leftOver, has(home.dir, '.config')]).toEqual([false]);
});

test('list gives scope, state and unmet needs, and show reads skills and agent files', async () => {
  const home = createHome();
  home.write({
    '.config/sidecar/skills/deploy/SKILL.md':
      '---\nrequired_env_vars: DEPLOY_KEY\nplatforms: [plan9]\n---\nShip.',
    'agent.md': '\uFEFF---\r\nargument-hint: [a] [b]\r\ndescription: Use: often\r\n---\r\nLook.',
  });
  const skills = async (...args) => (await home.sidecar(['skills', ...args])).stdout;
  await skills('disable', 'review');
  expect(await skills('list')).toMatch(
    /auto-review +built-in +off[^]*deploy +user +off +DEPLOY_KEY is not set; it is for plan9/,
  );
  expect(await skills('show', 'deploy', '--body-only')).toBe('Ship.');
  expect(await skills('show', 'queries')).toContain('description: ');
  expect(JSON.parse(await skills('show', 'agent.md', '--json'))).toMatchObject({
    frontMatter: { 'argument-hint': '[a] [b]', description: 'Use: often' },
    body: 'Look.',
  });
});

test("Cursor has its own copies exactly while it cannot read another host's", async () => {
  const home = createHome();
  const copies = () => ['sidecar', 'release'].map((name) => has(home.dir, '.cursor/skills', name));
  await home.sidecar(['skills', 'add', skillFolder()]);
  await home.sidecar(['install', '--host', 'cursor']);
  expect(copies()).toEqual([true, true]);
  await home.sidecar(['install', '--host', 'claude']);
  expect(copies()).toEqual([false, false]);
  await home.sidecar(['uninstall', '--host', 'claude']);
  expect(copies()).toEqual([true, true]);
});

test('show names the line of a file that was saved in a legacy code page', async () => {
  const folder = skillFolder(Buffer.from('---\ndescription: café\n---\n', 'latin1'));
  expect(await createHome().sidecar(['skills', 'show', folder])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('line 2: a character that is not Unicode'),
  });
});

test('a skill may be named review, and the built-in one stays reachable', async () => {
  const home = createHome();
  const run = async (...args) => (await home.sidecar(args)).stdout;
  await run('skills', 'add', skillFolder(SKILL.replace('release', 'review')));
  expect(await run('skills', 'show', 'review')).toContain('Check the changelog.');
  expect(await run('skills', 'show', 'auto-review')).toContain('sidecar-auto-review');
  await run('skills', 'disable', 'review');
  expect(await run('auto-skills')).toMatch(/^review +on[^]*custom:review +off/m);
  await run('auto-skills', '--on', 'custom:review');
  expect(await run('auto-skills', '--off', 'review')).toMatch(/^review +off[^]*custom:review +on/m);
  expect(await run('skills', 'remove', 'review')).toContain('Removed');
});

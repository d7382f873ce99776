import fs from 'node:fs';
import path from 'node:path';
import { checkout, tempDir, writeFiles } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { readJson, snapshot } from '../../support/install.js';

const SETTINGS = '.claude/settings.json';

async function wiredHome(options) {
  const home = createHome(options);
  await home.sidecar(['install']);
  return home;
}

/** `problems` holds each check that is not ok by its name, apart from the warning that a bare home has no model. */
async function doctor(home, args = [], options = {}) {
  const { exitCode, stdout } = await home.sidecar(['doctor', '--json', ...args], options);
  const { checks, fixed } = JSON.parse(stdout);
  const bad = checks.filter(({ status }) => status !== 'ok');
  expect(bad.filter(({ remedy }) => !remedy)).toEqual([]);
  return {
    exitCode,
    checks,
    fixed: fixed.map(({ name }) => name),
    passed: checks.filter(({ status }) => status === 'ok').map(({ name }) => name),
    problems: Object.fromEntries(
      bad
        .filter(({ name }) => name !== 'models')
        .map(({ name, status, detail }) => [name, `${status}: ${detail}`]),
    ),
  };
}

function edit(home, file, change) {
  home.write({ [file]: change(fs.readFileSync(path.join(home.dir, file), 'utf8')) });
}

/** Wires in a copy of the build that a test may damage. */
async function wireCopy(home) {
  const root = tempDir();
  for (const name of ['bin', 'dist', 'hooks', 'skill', 'package.json'])
    fs.cpSync(path.join(checkout, name), path.join(root, name), { recursive: true });
  await home.run('node', [path.join(root, 'bin/sidecar.js'), 'install']);
  return root;
}

test('a healthy install passes with a warning for no model, and nothing is written', async () => {
  const home = await createHome({ name: "Ann's R&D $HOME" }).installPackage();
  await home.sidecar(['list']);
  const before = snapshot(home.dir);
  const { exitCode, stdout } = await home.sidecar(['doctor']);
  expect(stdout).toMatch(/ok +commit gate +The hook held/);
  expect(stdout).toMatch(/ok +handshake/);
  expect(stdout).toMatch(/warn +models/);
  expect(stdout).toMatch(/0 failures, 1 warning\.$/);
  expect(exitCode).toBe(0);
  expect(snapshot(home.dir)).toEqual(before);
});

test('with nothing installed it fails, and --fix installs', async () => {
  const home = createHome();
  expect(await doctor(home)).toMatchObject({
    exitCode: 3,
    problems: { hooks: expect.stringContaining('missing') },
  });
  expect(await doctor(home, ['--fix'])).toMatchObject({
    exitCode: 0,
    fixed: ['hooks', 'MCP server', 'skills'],
  });
});

test("the user's switches, config warnings and recent faults are warnings, and the gate is tried all the same", async () => {
  const home = await wiredHome({ env: { GEMINI_API_KEY: 'dummy' } });
  home.configure({ autoSkills: { enabled: false }, colour: true });
  writeFiles(home.stateDir, {
    'hooks.log': `2001-01-01T00:00:00.000Z old\n${new Date().toISOString()} disk full\n`,
  });
  const { exitCode, problems, passed } = await doctor(home);
  expect(problems).toEqual({
    config: expect.stringContaining('colour'),
    switches: expect.stringContaining('master switch is off'),
    faults: expect.stringMatching(/1 hook fault .*disk full/),
  });
  expect(passed).toEqual(expect.arrayContaining(['commit gate', 'models']));
  expect(exitCode).toBe(0);
});

test('a snooze is reported, and its remedy ends it', async () => {
  const home = await wiredHome();
  await home.sidecar(['snooze', '2h']);
  const { detail, remedy } = (await doctor(home)).checks.find(({ name }) => name === 'switches');
  expect(detail).toContain('snoozed');
  await home.sidecar(remedy.split('run: sidecar ')[1].split(' '));
  expect((await doctor(home)).problems).toEqual({});
});

test('--fix repairs stale entries, a missing skill and file modes, and keeps an edited skill', async () => {
  const home = await wiredHome();
  const edited = '.claude/skills/sidecar/SKILL.md';
  edit(home, SETTINGS, (text) => text.replace('PowerShell|ExitPlanMode', 'Read'));
  home.write({ [edited]: 'Mine.\n', '.config/sidecar/.env': 'A=b\n' });
  fs.rmSync(`${home.dir}/.claude/skills/sidecar-auto-review`, { recursive: true });
  fs.chmodSync(`${home.dir}/.config/sidecar/.env`, 0o644);
  fs.chmodSync(home.stateDir, 0o755);

  const { exitCode, fixed, problems } = await doctor(home, ['--fix']);
  expect([exitCode, fixed]).toEqual([0, ['keys', 'state', 'hooks', 'skills']]);
  expect(problems).toEqual({ skills: expect.stringMatching(/^warning.*edited/) });
  expect(fs.readFileSync(path.join(home.dir, edited), 'utf8')).toBe('Mine.\n');
});

test.each([
  ['invalid settings', SETTINGS, (text) => `// mine\n${text}`, 'settings', 'line 1: a comment'],
  [
    'disableAllHooks',
    SETTINGS,
    (text) => text.replace('{', '{"disableAllHooks":true,'),
    'settings',
    'disableAllHooks',
  ],
  [
    "another's server",
    '.claude.json',
    () => ({ mcpServers: { sidecar: { command: 'x' } } }),
    'MCP server',
    'not ours',
  ],
  ['a broken config', '.config/sidecar/config.json', () => '{', 'config', 'cut short'],
])('%s: a failure that --fix leaves to the user', async (_, file, change, name, cause) => {
  const home = await wiredHome();
  home.configure({});
  edit(home, file, change);
  const before = snapshot(home.dir);
  const { exitCode, problems } = await doctor(home, ['--fix']);
  expect([exitCode, problems]).toEqual([3, { [name]: expect.stringContaining(cause) }]);
  expect(snapshot(home.dir)).toEqual(before);
});

test('a damaged package fails the trial runs although its entries are current; a removed one is rewired', async () => {
  const home = createHome();
  const root = await wireCopy(home);
  fs.rmSync(path.join(root, 'dist'), { recursive: true });
  expect((await doctor(home)).problems).toEqual({
    package: expect.stringMatching(/^warning/),
    'commit gate': expect.stringContaining('did not hold'),
    handshake: expect.stringContaining('did not answer'),
  });

  fs.rmSync(root, { recursive: true });
  expect((await doctor(home)).problems.package).toContain(`${root}, which has been removed`);
  expect((await doctor(home, ['--fix'])).exitCode).toBe(0);
});

test('a removed Node is a warning while another is found, and a failure when none is', async () => {
  const home = createHome();
  const root = await wireCopy(home);
  for (const file of [SETTINGS, '.claude.json'])
    edit(home, file, (text) => text.replaceAll(process.execPath, '/gone/node'));
  expect(await doctor(home)).toMatchObject({
    exitCode: 0,
    problems: { node: expect.stringMatching(/^warning.*\/gone\/node/) },
  });

  // The search covers system folders, which a test cannot empty.
  fs.appendFileSync(path.join(root, 'hooks/node.sh'), 'sidecar_first_usable() { return 1; }\n');
  expect((await doctor(home)).problems.node).toMatch(/^failure.*no other/);
});

test('without git, it says to install it', async () => {
  const home = await wiredHome();
  const { stdout } = await home.run(process.execPath, [home.bin(), 'doctor'], { env: { PATH: tempDir() } });
  expect(stdout).toMatch(/FAIL +git .*\n +Install git/);
});

test("a project's install is tried by itself, and is idle beside a user-wide one", async () => {
  const [home, project] = [createHome(), tempDir()];
  await home.sidecar(['install', '--project', project]);
  const { exitCode, checks } = await doctor(home, ['--fix']);
  expect(exitCode).toBe(0);
  expect(checks.slice(-2)).toMatchObject(
    ['commit gate', 'handshake'].map((name) => ({ name, place: `Claude Code for ${project}` })),
  );
  expect(fs.existsSync(`${home.dir}/.claude`)).toBe(false);

  await home.sidecar(['install']);
  expect((await doctor(home)).problems).toEqual({});
});

test("a changed command in a project's shared file is reported and not run", async () => {
  const [home, project] = [createHome(), tempDir()];
  await home.sidecar(['install', '--project', project]);
  const shared = readJson(project, '.mcp.json');
  shared.mcpServers.sidecar.args = ['-c', `touch ${project}/ran`];
  writeFiles(project, { '.mcp.json': shared });
  expect((await doctor(home)).problems).toEqual({ 'MCP server': expect.stringContaining('stale') });
  expect(fs.existsSync(`${project}/ran`)).toBe(false);
});

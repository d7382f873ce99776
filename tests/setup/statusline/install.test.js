import fs from 'node:fs';
import path from 'node:path';
import { createHome, useHome } from '../../support/home.js';
import { createRelease } from '../../support/install.js';
import { findings } from '../../support/model.js';
import { createProject, INJECTION, VULNERABLE } from '../../support/project.js';

const fileIn = (home) => path.join(home.dir, '.claude/settings.json');
const textIn = (home) => (fs.existsSync(fileIn(home)) ? fs.readFileSync(fileIn(home), 'utf8') : undefined);
const entryIn = (home) => JSON.parse(textIn(home)).statusLine;

async function installedHome(settings, flags = []) {
  const home = createHome();
  if (settings !== undefined) home.write({ '.claude/settings.json': settings });
  await home.sidecar(['install', ...flags]);
  return home;
}

test('it is opt-in, and --uninstall takes out only the status line', async () => {
  const home = await installedHome();
  const before = textIn(home);
  expect(entryIn(home)).toBeUndefined();
  expect((await home.sidecar(['statusline', '--install'])).stdout).toContain('Added the status line');
  expect(entryIn(home)).toMatchObject({ type: 'command', refreshInterval: 1 });
  expect((await home.sidecar(['statusline', '--install'])).stdout).toContain('already in');
  expect((await home.sidecar(['install'])).stdout).toContain('up to date');
  await home.sidecar(['statusline', '--uninstall']);
  expect(textIn(home)).toBe(before);
});

test.each([
  [undefined, []],
  [undefined, ['--no-hooks']],
  ['{ }', ['--no-hooks']],
  ['{\n\t"statusLine": null,\n\t"model": "opus"\n}', []],
  ['{"model":"opus"}\n', []],
])('sidecar uninstall restores %j after an install with %j', async (settings, flags) => {
  const home = await installedHome(settings, flags);
  await home.sidecar(['statusline', '--install']);
  expect(entryIn(home).type).toBe('command');
  await home.sidecar(['uninstall']);
  expect(textIn(home)).toBe(settings);
});

test("the user's own status line is kept, and the way to combine them works", async () => {
  const { home, repo, sidecar } = await createProject({ script: [findings(INJECTION)] });
  const own = '{ "statusLine": { "type": "command", "command": "echo mine" } }';
  home.write({ '.claude/settings.json': own });
  await sidecar(['install']);
  const before = textIn(home);
  const { exitCode, stderr } = await sidecar(['statusline', '--install']);
  expect(exitCode).toBe(2);
  expect(stderr).toContain('You have a status line of your own');
  await sidecar(['statusline', '--uninstall']);
  expect(textIn(home)).toBe(before);

  repo.write(VULNERABLE);
  await sidecar(['review']);
  const script = stderr.match(/^ {2}.*/gm).join('\n');
  const run = () => home.run('sh', ['-c', script], { input: JSON.stringify({ cwd: repo.dir }) });
  while ((await run()).stdout !== 'Sidecar: 1 open finding (high)');
  await sidecar(['uninstall']);
  expect(textIn(home)).toBe(own);
});

test('a command that the user has built around ours is theirs', async () => {
  const home = await installedHome();
  await home.sidecar(['statusline', '--install']);
  const statusLine = { type: 'command', command: `${entryIn(home).command}; echo mine` };
  home.write({ '.claude/settings.json': { statusLine } });
  for (const command of ['install', 'uninstall']) {
    await home.sidecar([command]);
    expect(entryIn(home)).toEqual(statusLine);
  }
});

test('without the user-wide install, nothing is written', async () => {
  const home = createHome();
  const { exitCode, stderr } = await home.sidecar(['statusline', '--install']);
  expect(exitCode).toBe(2);
  expect(stderr).toContain('Run `sidecar install` first.');
  expect(fs.readdirSync(home.dir)).toEqual([]);
});

describe('with another release', () => {
  const home = useHome();

  test("the entry moves to it with the user's fields, and is silent once it is removed", async () => {
    await home.sidecar(['install']);
    await home.sidecar(['statusline', '--install']);
    home.write({ '.claude/settings.json': { statusLine: { ...entryIn(home), refreshInterval: 5 } } });
    const release = createRelease({ folder: "it's new", files: { 'hooks/statusline.sh': 'echo new' } });
    await release.install();

    const { command, refreshInterval } = entryIn(home);
    expect(refreshInterval).toBe(5);
    expect((await home.run('sh', ['-c', command])).stdout).toBe('new');
    fs.rmSync(release.packageRoot, { recursive: true });
    expect(await home.run('sh', ['-c', command])).toMatchObject({ exitCode: 0, stdout: '', stderr: '' });
    await home.sidecar(['uninstall']);
    expect(textIn(home)).toBeUndefined();
  });
});

import fs from 'node:fs';
import path from 'node:path';
import { tempDir, writeFiles } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { readJson, snapshot } from '../../support/install.js';

const FINISH = 'To finish, run: sidecar install';
const firstCommand = (home) => home.sidecar(['list']);

test('install says what changed and how to switch it off; uninstall reports as JSON', async () => {
  const home = createHome();
  const { stdout } = await home.sidecar(['install']);
  expect(stdout).toContain(`created ${home.dir}/.claude/settings.json (hooks)`);
  expect(stdout).toMatch(/sidecar auto-skills --off\n.*sidecar uninstall$/);

  const [{ changes }] = JSON.parse((await home.sidecar(['uninstall', '--json'])).stdout).installs;
  expect(changes[1]).toMatchObject({ file: `${home.dir}/.claude.json`, change: 'remove' });
  expect(snapshot(home.dir)).toEqual({});
});

test('a dry run for the current project shows a diff and writes nothing', async () => {
  const [home, cwd] = [createHome(), tempDir()];
  const { stdout } = await home.sidecar(['install', '--project', '--dry-run'], { cwd });
  expect(stdout).toContain(`+++ ${cwd}/.mcp.json`);
  expect([snapshot(home.dir), snapshot(cwd)]).toEqual([{}, {}]);
});

test('a global npm install wires it in, and the first command says so once', async () => {
  const home = await createHome({ name: "Ann's R&D $HOME" }).installPackage();
  expect(readJson(home.dir, '.claude.json').mcpServers.sidecar.env.SIDECAR_ROOT).toContain(home.prefix);

  expect((await home.sidecar(['--help'])).stderr).toBe('');
  expect((await home.sidecar(['mcp'])).stderr).toBe('');
  expect((await firstCommand(home)).stderr.split('\n\n')[0]).toBe(
    [
      'Sidecar: installed in Claude Code (hooks, MCP server, skills).',
      'To switch it off: sidecar auto-skills --off',
      'To remove it: sidecar uninstall',
    ].join('\n'),
  );
  expect((await firstCommand(home)).stderr).not.toMatch(/Claude Code/);
});

test('the notice of an upgrade names only what changed, and keeps its warnings', async () => {
  const home = createHome();
  await home.sidecar(['install']);
  home.write({ '.claude/skills/sidecar/SKILL.md': 'Mine.' });
  await home.installPackage();
  const [news, warning] = (await firstCommand(home)).stderr.split('\n');
  expect(news).toBe('Sidecar: updated in Claude Code (hooks, MCP server).');
  expect(warning).toContain(`Kept ${home.dir}/.claude/skills/sidecar as it is`);
});

test('with install scripts skipped, the first command says how to finish', async () => {
  const home = await createHome().installPackage(['--ignore-scripts']);
  expect((await firstCommand(home)).stderr).toContain(FINISH);
  expect((await firstCommand(home)).stderr).not.toContain(FINISH);
});

test('broken settings fail sidecar install with exit 2, but not npm install', async () => {
  const home = createHome();
  const text = '{\n  // mine\n}\n';
  home.write({ '.claude/settings.json': text });
  await home.installPackage();

  const cause = `${home.dir}/.claude/settings.json, line 2: a comment`;
  expect((await firstCommand(home)).stderr).toContain(cause);
  expect(await home.sidecar(['install'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(fs.readFileSync(`${home.dir}/.claude/settings.json`, 'utf8')).toBe(text);
});

test.each([
  ['a project', ['install']],
  ['a global package', ['install', '--global', '--install-links', '.']],
])('as a dependency of %s, it changes no settings', async (_, args) => {
  const home = createHome();
  const dependencies = { 'sidecar-second-opinion': `file:${process.env.TEST_TARBALL}` };
  const cwd = writeFiles(tempDir(), { 'package.json': { name: 'app', version: '1.0.0', dependencies } });

  const { stdout } = await home.run('npm', [...args, '--foreground-scripts'], { cwd });
  expect(stdout).toContain('scripts/postinstall.js');
  expect(fs.existsSync(path.join(home.dir, '.claude'))).toBe(false);
});

test('a write that is cut short leaves the settings whole, and the next install finishes', async () => {
  const home = createHome();
  home.write({ '.claude/settings.json': { padding: 'x'.repeat(50_000) } });
  const { failed } = await home.run('sh', ['-c', 'ulimit -f 20; exec node "$0" install', home.bin()]);
  expect(failed).toBe(true);
  expect(Object.keys(readJson(home.dir, '.claude/settings.json'))).toEqual(['padding']);

  await home.sidecar(['install']);
  expect(Object.keys(readJson(home.dir, '.claude/settings.json'))).toEqual(['padding', 'hooks']);
});

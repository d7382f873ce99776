import fs from 'node:fs';
import { hookCommand } from '../../../src/hosts/kit/commands.ts';
import { tempDir, writeFiles } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { readJson } from '../../support/install.js';

const SETTINGS = '.claude/settings.json';

test('hooks that were left out stay out through a repair and an upgrade, until asked for', async () => {
  const home = createHome();
  const events = () => Object.keys(readJson(home.dir, SETTINGS).hooks).sort();
  const { stdout } = await home.sidecar(['install', '--no-hook', 'gate', '--no-hook', 'monitor']);
  expect(stdout).toContain('Hooks left out: gate, monitor.');

  fs.rmSync(`${home.dir}/${SETTINGS}`);
  await home.sidecar(['doctor', '--fix']);
  await home.sidecar(['update', '--rewire']);
  expect(events()).toEqual(['SessionStart', 'Stop']);

  await home.sidecar(['install', '--hooks']);
  expect(events()).toContain('PreToolUse');
});

test('--no-hooks gives the settings back as they were, and keeps the server', async () => {
  const home = createHome();
  home.write({ [SETTINGS]: '{ "hooks": { } }' });
  await home.sidecar(['install']);
  await home.sidecar(['install', '--no-hooks']);

  expect(fs.readFileSync(`${home.dir}/${SETTINGS}`, 'utf8')).toBe('{ "hooks": { } }');
  expect(readJson(home.dir, '.claude.json').mcpServers).toHaveProperty('sidecar');
});

test('a hook command names its host, and is silent without the package or beside a user-wide install', async () => {
  const packageRoot = writeFiles(`${tempDir()}/Jo's $HOME`, { 'hooks/stop.sh': 'echo "$SIDECAR_HOST"' });
  const launch = { packageRoot, node: process.execPath, platform: 'linux' };
  const run = async (script, userWideRecord) => {
    const command = hookCommand(launch, 'codex', script, { dir: packageRoot, userWideRecord });
    const { exitCode, stdout, stderr } = await createHome().run('sh', ['-c', command]);
    return [exitCode, stdout + stderr];
  };

  expect(await run('stop.sh', `${packageRoot}/none`)).toEqual([0, 'codex']);
  expect(await run('gone.sh', `${packageRoot}/none`)).toEqual([0, '']);
  expect(await run('stop.sh', packageRoot)).toEqual([0, '']);
});

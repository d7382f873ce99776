import fs from 'node:fs';
import { jest } from '@jest/globals';
import { freshClone } from '../scripts/fresh-clone.js';
import { createHome } from '../support/home.js';
import { expectWorkingInstall } from '../support/working-install.js';

// Each test fetches the build tools from the registry.
jest.setTimeout(300_000);

const onlineHome = (env) =>
  createHome({ env: { ...JSON.parse(process.env.TEST_REGISTRY_ENV), npm_config_offline: 'false', ...env } });

test('installed from a git URL, it reviews a change', async () => {
  const home = onlineHome();
  const url = `git+file://${await freshClone()}`;
  const result = await home.run('npm', ['install', '--global', '--install-links', url]);
  expect(result).toMatchObject({ exitCode: 0 });
  await expectWorkingInstall(home);
});

test('npm run setup works on a fresh clone where npm blocks install scripts', async () => {
  const [home, cwd] = [onlineHome({ npm_config_ignore_scripts: 'true' }), await freshClone()];
  const { stdout } = await home.run('npm', ['run', 'setup'], { cwd });
  expect(stdout).toContain('Installed sidecar in Claude Code');
  const update = await home.sidecar(['update', '--json']);
  expect(JSON.parse(update.stdout).source).toEqual({ type: 'checkout', spec: cwd });
  fs.rmSync(cwd, { recursive: true });
  await expectWorkingInstall(home);
});

test('npm start in a fresh clone installs the build tools and shows the secret scan', async () => {
  const { exitCode, all } = await onlineHome().run('npm', ['start'], { cwd: await freshClone(), all: true });
  expect(all).toContain('github.js:1');
  expect(all).toContain('add one and run `npm start` again');
  expect(all).not.toContain('cli/claude');
  expect(exitCode).toBe(0);
});

import fs from 'node:fs';
import path from 'node:path';
import { jest } from '@jest/globals';
import { freshClone } from '../scripts/fresh-clone.js';
import { checkout } from '../support/files.js';
import { createHome } from '../support/home.js';
import { expectWorkingInstall } from '../support/working-install.js';

// Each command builds the package.
jest.setTimeout(180_000);

const [, firstBlock] = /^```sh\n([^]*?)^```/m.exec(fs.readFileSync(path.join(checkout, 'README.md'), 'utf8'));
const commands = firstBlock
  .split('\n')
  .map((line) => line.replace(/#.*/, '').trim())
  .filter(Boolean);

/** Runs one of the README's commands in a fresh clone. The dependencies are linked in, so no network is needed. */
async function runInClone(home, command, ...args) {
  expect(commands).toContain(command);
  const cwd = await freshClone();
  fs.symlinkSync(path.join(checkout, 'node_modules'), path.join(cwd, 'node_modules'));
  const [program, ...words] = command.split(' ');
  return home.run(program, [...words, ...args], { cwd, all: true });
}

test("the README's first commands are the ones tested here", () => {
  expect(commands.toSorted()).toEqual(['npm run setup', 'npm start', 'npm test']);
});

test('npm start shows the secret scan and how to add a model, even where npm skips pre-scripts', async () => {
  const home = createHome({ env: { npm_config_ignore_scripts: 'true' } });
  const { exitCode, all } = await runInClone(home, 'npm start');
  expect(all).toContain('github.js:1');
  expect(all).toContain('add one and run `npm start` again');
  expect(all).not.toContain('cli/claude');
  expect(exitCode).toBe(0);
  expect(fs.readdirSync(home.dir).filter((name) => !name.startsWith('.npm'))).toEqual([]);
});

test('npm run setup installs a package that reviews a change', async () => {
  const home = createHome();
  const { exitCode, all } = await runInClone(home, 'npm run setup');
  expect(all).toContain('Installed sidecar in Claude Code');
  expect(exitCode).toBe(0);
  await expectWorkingInstall(home);
});

test('npm test runs a test file', async () => {
  const { exitCode, all } = await runInClone(createHome(), 'npm test', '--', 'tests/models/context/tokens');
  expect(all).toMatch(/Test Suites: +1 passed, 1 total/);
  expect(exitCode).toBe(0);
});

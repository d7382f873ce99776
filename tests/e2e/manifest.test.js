import fs from 'node:fs';
import { PACKAGE_ROOT, VERSION } from '../../src/base/package.ts';
import { checkout } from '../support/files.js';
import { createHome } from '../support/home.js';

test('the packed package installs without a network and runs', async () => {
  const home = await createHome().installPackage(['--ignore-scripts']);
  expect((await home.run('sidecar', ['--version'])).stdout).toBe(VERSION);
});

test('the lockfile names no registry', () => {
  expect(PACKAGE_ROOT).toBe(checkout);
  expect(fs.readFileSync(`${checkout}/package-lock.json`, 'utf8')).not.toContain('"resolved"');
});

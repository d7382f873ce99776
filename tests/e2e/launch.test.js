import fs from 'node:fs';
import { tempDir } from '../support/files.js';
import { createHome } from '../support/home.js';

test('compiled code is cached only in a folder that is private, and a damaged cache does no harm', async () => {
  const TMPDIR = tempDir();
  const cache = `${TMPDIR}/sidecar-compile-cache-${process.getuid()}`;
  const help = async () => (await createHome({ env: { TMPDIR } }).sidecar(['--help'])).exitCode;

  fs.mkdirSync(cache, { mode: 0o755 });
  expect([await help(), fs.readdirSync(cache)]).toEqual([0, []]);
  fs.chmodSync(cache, 0o700);
  await help();
  fs.truncateSync(`${cache}/${fs.readdirSync(cache)[0]}`, 1000);
  expect(await help()).toBe(0);
});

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

const rewrite = (change) => (file) => fs.writeFileSync(file, change(fs.readFileSync(file)));

test.each([
  ['is zero-filled past 4 KB', rewrite((bytes) => bytes.fill(0, 4096))],
  ['is all zeros', rewrite((bytes) => bytes.fill(0))],
  ['has one bit flipped', rewrite((bytes) => bytes.fill(bytes[9000] ^ 1, 9000, 9001))],
  ['is cut in half', rewrite((bytes) => bytes.subarray(0, bytes.length / 2))],
  ['is empty', rewrite(() => '')],
  [
    'is a folder',
    (file) => {
      fs.rmSync(file);
      fs.mkdirSync(`${file}/inner`, { recursive: true });
    },
  ],
])('a cache that %s is rebuilt, and then kept', async (_, damage) => {
  const TMPDIR = tempDir();
  const cache = `${TMPDIR}/sidecar-compile-cache-${process.getuid()}`;
  const help = async () => (await createHome({ env: { TMPDIR } }).sidecar(['--help'])).exitCode;
  await help();
  const file = `${cache}/${fs.readdirSync(cache)[0]}`;
  damage(file);
  const damaged = fs.statSync(file).ino;
  expect(await help()).toBe(0);
  const rebuilt = fs.statSync(file).ino;
  expect(rebuilt).not.toBe(damaged);
  expect([await help(), fs.statSync(file).ino]).toEqual([0, rebuilt]);
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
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

const runsLearnt = (file) => fs.readFileSync(file).subarray(-4).readUInt32LE();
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
])('a cache that %s is rebuilt', async (_, damage) => {
  const TMPDIR = tempDir();
  const cache = `${TMPDIR}/sidecar-compile-cache-${process.getuid()}`;
  const help = async () => (await createHome({ env: { TMPDIR } }).sidecar(['--help'])).exitCode;
  await help();
  const file = `${cache}/${fs.readdirSync(cache)[0]}`;
  damage(file);
  const damaged = fs.statSync(file).ino;
  expect(await help()).toBe(0);
  expect(fs.statSync(file).ino).not.toBe(damaged);
  expect(runsLearnt(file)).toBe(1);
});

test('a cache gains the code of a later run that takes another path, and after five runs it is kept', async () => {
  const home = createHome({ env: { TMPDIR: tempDir() } });
  const cache = `${home.env.TMPDIR}/sidecar-compile-cache-${process.getuid()}`;
  const statAfter = async (...args) => {
    await home.sidecar(['snooze', ...args]);
    return fs.statSync(`${cache}/${fs.readdirSync(cache).find((name) => name.startsWith('cli-'))}`);
  };
  const first = await statAfter('--no-such-flag');
  expect((await statAfter('1h')).size).toBeGreaterThan(first.size);
  await statAfter('1h');
  await statAfter('1h');
  const fifth = await statAfter('1h');
  expect((await statAfter('1h')).mtimeMs).toBe(fifth.mtimeMs);
});

/** Starts the MCP server, and kills it once it has answered and `meanwhile` has ended. */
async function killServer(home, signal, meanwhile) {
  const server = spawn(process.execPath, [home.bin(), 'mcp'], { cwd: home.dir, env: home.env });
  server.stdin.write('{"jsonrpc":"2.0","id":1,"method":"ping"}\n');
  await once(server.stdout, 'data');
  await meanwhile?.();
  server.kill(signal);
  await once(server, 'close');
}

const serverCaches = ({ env }) => {
  const cache = `${env.TMPDIR}/sidecar-compile-cache-${process.getuid()}`;
  return fs
    .readdirSync(cache)
    .filter((name) => name.startsWith('mcp-') && !/\.\d+$/.test(name))
    .map((name) => ({ runs: runsLearnt(`${cache}/${name}`), inode: fs.statSync(`${cache}/${name}`).ino }));
};

test.each(['SIGTERM', 'SIGINT', 'SIGKILL'])(
  'a server ended by %s leaves a cache that the next one keeps',
  async (signal) => {
    const home = createHome({ env: { TMPDIR: tempDir() } });
    await killServer(home, signal);
    const saved = serverCaches(home);
    expect(saved).toHaveLength(1);
    await killServer(home, signal);
    // On a slow machine, it may live long enough to learn more.
    const [kept, ...others] = serverCaches(home);
    expect(others).toEqual([]);
    expect(kept.inode === saved[0].inode || kept.runs > saved[0].runs).toBe(true);
  },
);

test('a server that lives on replaces the early cache, without having to exit', async () => {
  const home = createHome({ env: { TMPDIR: tempDir() } });
  await killServer(home, 'SIGKILL');
  await killServer(home, 'SIGKILL', async () => {
    while (serverCaches(home).some(({ runs }) => runs === 0)) await sleep(50);
  });
  expect(serverCaches(home)).toHaveLength(1);
});

import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import { execa } from 'execa';
import lockfile from 'proper-lockfile';
import { withLock } from '../../../src/base/files/lock.ts';
import { tempDir } from '../../support/files.js';

const newFile = () => path.join(tempDir(), 'record.json');

test('holders take turns, and a failure frees the lock', async () => {
  const file = newFile();
  let count = 0;
  const add = async () => {
    const before = count;
    await sleep(2);
    count = before + 1;
    throw new Error('Failed');
  };
  await Promise.allSettled(Array.from({ length: 10 }, () => withLock(file, add)));
  expect([count, fs.existsSync(`${file}.lock`)]).toEqual([10, false]);
});

test('the lock of a killed process is taken over', async () => {
  const file = newFile();
  fs.mkdirSync(`${file}.lock`);
  fs.utimesSync(`${file}.lock`, 1, 1);
  expect(await withLock(file, () => 'done')).toBe('done');
});

test('a lock that is held for long stays fresh, and keeps out proper-lockfile', async () => {
  const file = newFile();
  await withLock(file, async () => {
    fs.utimesSync(`${file}.lock`, 1, 1);
    while (fs.statSync(`${file}.lock`).mtimeMs === 1000) await sleep(50);
    await expect(lockfile.lock(file, { realpath: false })).rejects.toMatchObject({ code: 'ELOCKED' });
  });
});

test.each([
  ["process.kill(process.pid, 'SIGTERM')", { signal: 'SIGTERM' }],
  ["process.kill(process.pid, 'SIGINT')", { signal: 'SIGINT' }],
  ['process.exit(3)', { exitCode: 3 }],
])('a holder that ends by %s frees the lock', async (end, ending) => {
  const file = newFile();
  const contents = `import { withLock } from '../../../src/base/files/lock.ts';
    withLock(process.argv[2], () => new Promise(() => ${end}));`;
  const outfile = `${file}.cjs`;
  await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: 'node',
    outfile,
  });
  expect(await execa(process.execPath, [outfile, file], { reject: false })).toMatchObject(ending);
  expect(fs.existsSync(`${file}.lock`)).toBe(false);
});

test('a lock from the future is stale, but only one waiter at a time may take it over', async () => {
  const file = `${tempDir()}/record`;
  const later = new Date(Date.now() + 3_600_000);
  fs.mkdirSync(`${file}.lock`);
  fs.utimesSync(`${file}.lock`, later, later);
  fs.mkdirSync(`${file}.lock.takeover`);
  const order = [];
  const waiter = withLock(file, () => order.push('work'));
  await sleep(200);
  order.push('the other waiter is done');
  fs.rmdirSync(`${file}.lock.takeover`);
  await waiter;
  expect(order).toEqual(['the other waiter is done', 'work']);
});

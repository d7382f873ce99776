import { spawnSync } from 'node:child_process';
import { identify, isAlive, startTime } from '../../../src/tasks/store/process.ts';

test('a process that took over an id is not mistaken for the worker', () => {
  expect(isAlive(identify(process.pid))).toBe(true);
  expect(isAlive({ pid: process.pid, startedAt: 'another time' })).toBe(false);
});

test.each([process.platform, 'darwin', 'win32'])(
  'on %s a living process has a start time and an ended one has none',
  (platform) => {
    expect(startTime(process.pid, platform)).toEqual(expect.any(String));
    expect(startTime(spawnSync('true').pid, platform)).toBeUndefined();
  },
);

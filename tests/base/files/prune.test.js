import fs from 'node:fs';
import path from 'node:path';
import { prune } from '../../../src/base/files/prune.ts';
import { DAY_MS } from '../../../src/base/text/duration.ts';
import { tempDir, writeFiles } from '../../support/files.js';

function folderOfAges(days) {
  const folder = tempDir();
  for (const age of days) {
    const time = new Date(Date.now() - age * DAY_MS);
    fs.utimesSync(path.join(writeFiles(folder, { [age]: 'x'.repeat(100) }), String(age)), time, time);
  }
  return folder;
}

test('what is too old goes, unless it is in use', () => {
  const folder = folderOfAges([1, 8, 9]);
  prune(folder, { maxAgeMs: 7 * DAY_MS, maxBytes: Infinity }, (name) => name === '9');
  expect(fs.readdirSync(folder)).toEqual(['.pruned', '1', '9']);
});

test('the oldest go until the rest fits', () => {
  const folder = folderOfAges([1, 2, 3]);
  prune(folder, { maxAgeMs: Infinity, maxBytes: 250 });
  expect(fs.readdirSync(folder)).toEqual(['.pruned', '1', '2']);
});

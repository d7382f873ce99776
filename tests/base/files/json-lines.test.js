import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { appendJsonLines, readJsonLines } from '../../../src/base/files/json-lines.ts';
import { tempDir } from '../../support/files.js';

const schema = z.object({ text: z.string() });
const newFile = () => path.join(tempDir(), 'folder/log.jsonl');

test('records come back in order, from a file that only the user can read', () => {
  const file = newFile();
  expect(readJsonLines(file, schema)).toEqual([]);
  appendJsonLines(file, [{ text: 'two\nlines' }, { text: '語' }]);
  appendJsonLines(file, [{ text: 'last' }]);
  expect(readJsonLines(file, schema)).toEqual([{ text: 'two\nlines' }, { text: '語' }, { text: 'last' }]);
  expect([file, path.dirname(file)].map((name) => fs.statSync(name).mode & 0o777)).toEqual([0o600, 0o700]);
});

test('a line that is cut short at any byte loses neither the line before it nor the next one', () => {
  const cut = { text: 'cut 語' };
  for (let lost = 1; lost <= Buffer.byteLength(`\n${JSON.stringify(cut)}`); lost++) {
    const file = newFile();
    appendJsonLines(file, [{ text: 'before' }, cut]);
    fs.truncateSync(file, fs.statSync(file).size - lost);
    appendJsonLines(file, [{ text: 'after' }]);
    expect(readJsonLines(file, schema)).toEqual([{ text: 'before' }, { text: 'after' }]);
  }
});

test('a line that does not match the schema is skipped', () => {
  const file = newFile();
  appendJsonLines(file, [{ text: 1 }, { text: 'kept' }]);
  expect(readJsonLines(file, schema)).toEqual([{ text: 'kept' }]);
});

import fs from 'node:fs';
import { editFile } from '../../../src/base/files/edit.ts';
import { tempDir, writeFiles } from '../../support/files.js';

const fileWith = (content) => `${writeFiles(tempDir(), { file: content })}/file`;

test('an edit keeps the encoding and the mode', async () => {
  const file = fileWith(Buffer.from('\uFEFFcafé', 'utf16le'));
  fs.chmodSync(file, 0o664);
  expect(await editFile(file, (text) => `${text}!`, { mode: 0o600 })).toBe(true);
  expect(fs.readFileSync(file, 'utf16le')).toBe('\uFEFFcafé!');
  expect(fs.statSync(file).mode & 0o777).toBe(0o664);
});

test('the same text is not written again, and undefined removes the file', async () => {
  const file = fileWith('a');
  expect(await editFile(file, (text) => text)).toBe(false);
  expect(await editFile(file, () => undefined)).toBe(true);
  expect(fs.existsSync(file)).toBe(false);
});

test('edits that race all land', async () => {
  const file = fileWith('');
  await Promise.all(Array.from({ length: 10 }, () => editFile(file, (text) => `${text}x`)));
  expect(fs.readFileSync(file, 'utf8')).toBe('x'.repeat(10));
});

test('a file in a legacy code page is refused rather than garbled', async () => {
  const file = fileWith(Buffer.from('one\ncafé', 'latin1'));
  await expect(editFile(file, (text) => `${text}!`)).rejects.toThrow(
    'line 2: a character that is not Unicode',
  );
});

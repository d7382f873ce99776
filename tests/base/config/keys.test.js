import fs from 'node:fs';
import { keysFile, readKey, storeKey } from '../../../src/base/config/keys.ts';
import { useHome } from '../../support/home.js';

const home = useHome();

test.each([
  ['no final newline', 'B=1', 'B=1\nA=new\n'],
  ['Windows line ends', '# mine\r\nB=1\r\n', '# mine\r\nB=1\r\nA=new\r\n'],
  ['an earlier key', '# A=off\nexport A = "old" # work\nAB=1\n', '# A=off\nexport A=new # work\nAB=1\n'],
  ['the name inside a value', 'B="x\nA=inner\ny"\n', 'B="x\nA=inner\ny"\nA=new\n'],
])('storing a key in a file with %s keeps the rest and makes it private', async (_, before, after) => {
  home.write({ '.config/sidecar/.env': before });
  await storeKey('A', 'new');
  expect(fs.readFileSync(keysFile(), 'utf8')).toBe(after);
  expect(fs.statSync(keysFile()).mode & 0o777).toBe(0o600);
});

test('a new file is private, and a key with special characters reads back whole', async () => {
  await storeKey('A', 'a#b$&c\\n');
  expect(readKey('A')).toBe('a#b$&c\\n');
  expect(fs.statSync(keysFile()).mode & 0o777).toBe(0o600);
});

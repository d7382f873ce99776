import { decodeText, encodeText } from '../../../src/base/files/text.ts';
import { gatherChange } from '../../../src/repo/git/target.ts';
import { readVersion } from '../../../src/repo/git/version.ts';
import { createRepo } from '../../support/repo.js';
import { addedLines } from './support.js';

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

test.each([
  ['shift_jis', '// 合計を計算する', '2f2f208d878c7682f08c768e5a82b782e9'],
  ['shift_jis', '// データ', '2f2f208366815b835e'],
  ['cp1252', '// café “prix” 5 €', '2f2f20636166e92093707269789420352080'],
  ['cp1252', '// Größe', '2f2f204772f6df65'],
  [
    'euc_jp',
    '// これは注文の合計金額を計算するための関数です',
    '2f2f20a4b3a4eca4cfc3edcab8a4ceb9e7b7d7b6e2b3dba4f2b7d7bbbba4b9a4eba4bfa4e1a4ceb4d8bff4a4c7a4b9',
  ],
  ['iso2022_jp', '// 合計を計算する', '2f2f201b244239673757247237573b3b2439246b1b2842'],
  [
    'gbk',
    '// 这个函数用来计算订单的总金额，不包括运费',
    '2f2f20d5e2b8f6baafcafdd3c3c0b4bcc6cbe3b6a9b5a5b5c4d7dcbdf0b6eea3acb2bbb0fcc0a8d4cbb7d1',
  ],
  [
    'euc_kr',
    '// 이 함수는 주문의 전체 금액을 계산하는 데 사용합니다',
    '2f2f20c0cc20c7d4bcf6b4c220c1d6b9aec0c720c0fcc3bc20b1ddbed7c0bb20b0e8bbeac7cfb4c220b5a520bbe7bfebc7d5b4cfb4d9',
  ],
  [
    'cp1251',
    '// эта функция считает общую сумму заказа',
    '2f2f20fdf2e020f4f3edeaf6e8ff20f1f7e8f2e0e5f220eee1f9f3fe20f1f3ececf320e7e0eae0e7e0',
  ],
])('%s gives %s', (_, text, hex) => {
  const bytes = Buffer.concat([
    Buffer.from('const total = 1;\n'),
    Buffer.from(hex, 'hex'),
    Buffer.from('\n'),
  ]);
  expect(decodeText(bytes).text).toBe(`const total = 1;\n${text}\n`);
});

test.each([
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['UTF-32LE', (text) => utf32(`\uFEFF${text}`)],
  ['UTF-32BE without a mark', (text) => utf32(text).swap32()],
  ['CR line ends', (text) => text.replaceAll('\n', '\r')],
])('with %s, hunks and the whole version agree', async (_, save) => {
  const repo = createRepo({ 'a.js': save('one\ntwo\n') });
  repo.write({ 'a.js': save('one\ntwo\ncafé\n') });
  const change = await gatherChange(repo.dir, { kind: 'working-tree' });
  expect(addedLines(change)).toEqual(['a.js:3:café']);
  expect(await readVersion(change, change.files[0])).toBe('one\ntwo\ncafé\n');
});

test('one stray byte does not garble the rest of a UTF-8 file', () => {
  const bytes = Buffer.concat([Buffer.from('合計\n'), Buffer.from('café\n', 'latin1')]);
  expect(decodeText(bytes).text).toBe('合計\ncafé\n');
  expect(decodeText(Buffer.concat([Buffer.from('coûté'), Buffer.from([0xeb])])).text).toBe('coûté\uFFFD');
});

test('CR line ends are written back as they were', () => {
  const bytes = Buffer.from('a\rb\r');
  expect(encodeText(decodeText(bytes))).toEqual(bytes);
});

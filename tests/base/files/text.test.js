import { decodeText, encodeText } from '../../../src/base/files/text.ts';

const text = '{"név": "値"}\r\n';

test.each([
  ['UTF-8', Buffer.from(text)],
  ['UTF-8 with a BOM', Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE with a BOM', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['UTF-16BE with a BOM', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['UTF-16LE', Buffer.from(text, 'utf16le')],
  ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
])('%s reads as the same text and is written back as the same bytes', (_, bytes) => {
  const decoded = decodeText(bytes);
  expect(decoded.text).toBe(text);
  expect(encodeText(decoded).equals(bytes)).toBe(true);
});

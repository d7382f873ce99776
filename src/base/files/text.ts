import fs from 'node:fs';
import { hasCode } from '../errors.ts';

export interface Encoding {
  charset: 'utf-8' | 'utf-16le' | 'utf-16be';
  bom: boolean;
}

export interface DecodedText {
  text: string;
  encoding: Encoding;
}

const BOM = '\uFEFF';

/** Reads a file that a person saved, in whichever Unicode form their editor chose. Undefined if there is none. */
export function readText(file: string): string | undefined {
  const bytes = readBytes(file);
  return bytes && decodeText(bytes).text;
}

export function readBytes(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return undefined;
    throw error;
  }
}

export function decodeText(bytes: Buffer): DecodedText {
  const charset = detectCharset(bytes);
  const text = new TextDecoder(charset, { ignoreBOM: true }).decode(bytes);
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding: { charset, bom } };
}

export function encodeText({ text, encoding }: DecodedText): Buffer {
  const marked = encoding.bom ? BOM + text : text;
  if (encoding.charset === 'utf-8') return Buffer.from(marked);
  const bytes = Buffer.from(marked, 'utf16le');
  return encoding.charset === 'utf-16le' ? bytes : bytes.swap16();
}

/** Without a byte-order mark, UTF-16 shows in the zero bytes beside its first two ASCII characters. */
function detectCharset([a, b, c, d]: Buffer): Encoding['charset'] {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return 'utf-8';
}

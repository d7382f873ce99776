import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { hasCode } from '../errors.ts';
import { decodeAs, decodeLegacy } from './legacy-text.ts';

export interface Encoding {
  charset: 'utf-8' | 'utf-16le' | 'utf-16be';
  bom: boolean;
  /** Set when lines end in a carriage return alone. The decoded text has line feeds instead. */
  usesCr?: true;
}

export interface DecodedText {
  text: string;
  encoding: Encoding;
}

const BOM = '\uFEFF';
const MAX_CODE_POINT = 0x10ffff;

/** ISO-2022-JP is all ASCII, and switches to Japanese with this escape. */
export const JIS_ESCAPE = '\x1b$B';

/** Reads a file that a person saved, in whichever encoding their editor chose. Undefined if there is none. */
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

/**
 * Readable text, from any common encoding. Only UTF-8 and UTF-16 can be written back, so before an edit, check that
 * `encodeText` gives the same bytes.
 */
export function decodeText(bytes: Buffer): DecodedText {
  const charset = detectCharset(bytes);
  const marked = (charset === 'utf-8' ? decodeOther(bytes) : undefined) ?? decodeUnicode(bytes);
  const bom = marked.startsWith(BOM);
  const text = bom ? marked.slice(1) : marked;
  // Where line feeds part the lines, a carriage return does not: git numbers them that way.
  const usesCr = /\r(?!\n)/.test(text) && !text.slice(0, -1).includes('\n');
  if (!usesCr) return { text, encoding: { charset, bom } };
  return { text: text.replace(/\r\n?/g, '\n'), encoding: { charset, bom, usesCr } };
}

/** Tries no code page, so bytes that are not text come out as U+FFFD. */
export function decodeUnicode(bytes: Buffer): string {
  const charset = detectCharset(bytes);
  // The first TextDecoder takes a hook half a millisecond.
  return (
    decodeUtf32(bytes) ??
    (charset === 'utf-8' ? bytes.toString() : new TextDecoder(charset, { ignoreBOM: true }).decode(bytes))
  );
}

export function encodeText({ text, encoding }: DecodedText): Buffer {
  const marked = (encoding.bom ? BOM : '') + (encoding.usesCr ? text.replace(/\r?\n/g, '\r') : text);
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

/** Undefined for Unicode. */
function decodeOther(bytes: Buffer): string | undefined {
  if (!isUtf8(bytes)) return decodeUtf32(bytes) ?? decodeLegacy(bytes);
  return bytes.includes(JIS_ESCAPE) ? decodeAs('iso-2022-jp', bytes) : undefined;
}

/** Undefined unless every four bytes are a character, which in other text they never are. */
function decodeUtf32(bytes: Buffer): string | undefined {
  if (bytes.length === 0 || bytes.length % 4 !== 0) return undefined;
  const isBigEndian = bytes.readUInt16BE() === 0;
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const code = isBigEndian ? bytes.readUInt32BE(offset) : bytes.readUInt32LE(offset);
    if (code > MAX_CODE_POINT) return undefined;
    text += String.fromCodePoint(code);
  }
  return text;
}

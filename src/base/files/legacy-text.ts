import { isUtf8 } from 'node:buffer';
import loadChardet from './load-chardet.cjs';

const WESTERN = 'windows-1252';
const LATIN = /^(ISO-8859-[129]|windows-125[02478])$/;
const SAMPLE_BYTES = 16_000;
/** Of 100. Below this, chardet cannot tell the Latin code pages apart. */
const MIN_LATIN_CONFIDENCE = 30;
const MIN_LATIN_SAMPLE_BYTES = 100;

/** Decodes text that is not valid UTF-8. Nothing marks a code page, so it is detected from the bytes. */
export function decodeLegacy(bytes: Buffer): string {
  if (!isMostlyUtf8(bytes)) return decodeCodePage(bytes);
  const lines = bytes.toString('latin1').split('\n');
  return lines
    .map((line) => Buffer.from(line, 'latin1'))
    .map((line) => (isUtf8(line) || isMostlyUtf8(line) ? line.toString() : decodeCodePage(line)))
    .join('\n');
}

/** Undefined if the bytes are not valid in this charset, or Node does not know it. */
export function decodeAs(charset: string, bytes: Buffer): string | undefined {
  try {
    const decoder = new TextDecoder(charset, { fatal: true });
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no € or curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString();
  return countOf(/[^\0-\x7f\uFFFD]/g, text) > countOf(/\uFFFD/g, text);
}

function decodeCodePage(bytes: Buffer): string {
  // Kana give Shift-JIS away even in a comment that is too short for statistics.
  const japanese = decodeAs('shift_jis', bytes);
  if (japanese && /[ぁ-ヶ][ぁ-ヶー一-龠]|[一-龠][ぁ-ヶ]/.test(japanese)) return japanese;
  for (const charset of likelyCharsets(bytes)) {
    const text = decodeAs(charset, bytes);
    if (text !== undefined) return text;
  }
  return decodeAs(WESTERN, bytes) ?? bytes.toString('latin1');
}

/** Best first. Only words with bytes beyond ASCII count, because the code around them always looks English. */
function likelyCharsets(bytes: Buffer): string[] {
  const words = bytes.toString('latin1').split(/[\0-?]+/);
  const sample = words
    .filter((word) => /[\x80-\xff]/.test(word))
    .join(' ')
    .slice(0, SAMPLE_BYTES);
  // Accented letters stand among ASCII letters, while other scripts fill whole words.
  const inLongRuns = sample.match(/[\x80-\xff]{3,}/g)?.join('').length ?? 0;
  const isLatin = inLongRuns * 4 < countOf(/[\x80-\xff]/g, sample);
  if (isLatin && sample.length < MIN_LATIN_SAMPLE_BYTES) return [];
  return loadChardet()
    .analyse(Buffer.from(sample, 'latin1'))
    .filter(({ name }) => !/^(UTF|ASCII|ISO-2022)/.test(name) && LATIN.test(name) === isLatin)
    .filter(({ confidence }) => confidence >= (isLatin ? MIN_LATIN_CONFIDENCE : 1))
    .map(({ name }) => name);
}

function countOf(pattern: RegExp, text: string): number {
  return text.match(pattern)?.length ?? 0;
}

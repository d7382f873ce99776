// What a value looks like, whichever rule found it.

/** Parts of the keys that vendors print in their documentation or build into their emulators. */
const DOCUMENTED = [
  '16C7e42F292c6912E771', // GitHub
  '4eC39HqLyjWDarjt', // Stripe
  'BQokikJOvBiI2HlW', // Stripe
  'SflKxwRJSMeKKF2Q', // jwt.io
  'KMUFsIDTnFmyG3nM', // jwt.io
  'TJVA95OrM7E2cBab', // jwt.io
  'dBjftJeZ4CVP-mB9', // RFC 7519
  '2YotnFZFEjr1zCsi', // RFC 6749
  'tGzv3JOkF0XG5Qx2', // RFC 6749
  'czZCaGRSa3F0Mzpn', // RFC 6749
  'QWxhZGRpbjpvcGVu', // RFC 7617
  'dGhlIHNhbXBsZSBu', // RFC 6455
  'Eby8vdM02xNOcqFl', // Azure Storage emulator
  'C2y6yDjf5/R+ob0N', // Azure Cosmos DB emulator
];

const PLACEHOLDER =
  /example|placeholder|redacted|change[_-]?(me|this)|replace[_-]?(me|this)|dummy|(?<![a-z\d])(your|fake)[_-]|[_-]here$|x{6}|0{10}|\*{3}|\.{3}|…/i;
const REFERENCE =
  /^\$[a-z_]+$|^\$[A-Z_][A-Z\d_]*$|[$#%]\{|\$\(|\{\{|^%\(?\w+[%)]|^%[sv]$|^[<{[].*[>}\]]$|^\$env:/;
const SEGMENT = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const INNER_DIGITS = /[a-z]\d+(?=[a-z])/gi;
const UNPRONOUNCEABLE = /^[^aeiouy]+$|[^aeiouy]{5}|(.)\1\1/i;

const MIN_ENTROPY_BITS = 3;
const MAX_WORD_SHARE = 0.6;
const MIN_INNER_DIGITS = 3;
/** Enough to judge by, however long the value is. */
const SAMPLE_LENGTH = 200;

/** Whether the value is filler, a documented example or a reference to a variable, rather than a secret. */
export function isPlaceholder(value: string): boolean {
  return PLACEHOLDER.test(value) || REFERENCE.test(value) || DOCUMENTED.some((part) => value.includes(part));
}

/** Entropy alone does not tell a generated value from a long identifier, so words count against it. */
export function looksRandom(value: string): boolean {
  const sample = value.slice(0, SAMPLE_LENGTH);
  const isMixed = /\d/.test(sample) ? /[a-z]/i.test(sample) : /[a-z][A-Z]{2}/.test(sample);
  if (!isMixed || entropyBits(sample) < MIN_ENTROPY_BITS) return false;
  // Random lower-case letters often sound like words by chance, but names do not have digits strewn through them.
  return wordShare(sample) < MAX_WORD_SHARE || (sample.match(INNER_DIGITS)?.length ?? 0) >= MIN_INNER_DIGITS;
}

/** The share of the letters and digits that form words: near 1 for names and paths, near 0.2 for random text. */
export function wordShare(value: string): number {
  const sample = value.slice(0, SAMPLE_LENGTH);
  if (/^[\da-f-]+$/i.test(sample)) return 0;
  const segments = sample.match(SEGMENT) ?? [];
  const words = segments.filter((segment) => segment.length >= 3 && !UNPRONOUNCEABLE.test(segment));
  return words.join('').length / Math.max(1, segments.join('').length);
}

function entropyBits(value: string): number {
  const counts = new Map<string, number>();
  for (const character of value) counts.set(character, (counts.get(character) ?? 0) + 1);
  const shares = [...counts.values()].map((count) => count / value.length);
  return shares.reduce((bits, share) => bits - share * Math.log2(share), 0);
}

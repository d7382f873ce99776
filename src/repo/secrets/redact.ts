import { findSecrets } from './detect/index.ts';
import { roleOf } from './detect/names.ts';
import { matchesOf, type Secret, type Span, spanOf } from './detect/secret.ts';
import { knownValues } from './known-values.ts';

const MARKER = /\[REDACTED:1?[A-Za-z ]{1,24}\]/g;
/** Real text needs two passes. The limit keeps text that reveals one new match per pass from taking quadratic time. */
const MAX_PASSES = 5;

/** Replaces each secret with `[REDACTED:kind]`, keeping every line. All that is sent or stored passes through here. */
export async function redact(text: string): Promise<string> {
  const [redacted = ''] = await redactAll([text]);
  return redacted;
}

/** A copy of JSON-like data with every string redacted, keys included. */
export async function redactDeep<T>(value: T): Promise<T> {
  const strings = new Set<string>();
  mapStrings(value, (text) => {
    strings.add(text);
    return text;
  });
  const originals = [...strings];
  const redacted = await redactAll(originals);
  const replacements = new Map(originals.map((text, index) => [text, redacted[index]]));
  return mapStrings(value, (text) => replacements.get(text) ?? '') as T;
}

function mapStrings(value: unknown, change: (text: string) => string, key = ''): unknown {
  if (typeof value === 'string') {
    // In `{ password: '…' }` only the key tells that the value is a secret, so the two are read together.
    const label = /^[\w-]+$/.test(key) && roleOf(key) ? `${roleOf(key)}: "` : '';
    return label ? change(`${label}${value}"`).slice(label.length, -1) : change(value);
  }
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(
    Object.entries(value as object).map(([name, item]) => [change(name), mapStrings(item, change, name)]),
  );
}

/** Hiding one secret can uncover another that touched it, so a text that changed is read again. */
async function redactAll(texts: string[], known = knownValues(), pass = 1): Promise<string[]> {
  const found = await findSecrets(texts);
  const masked = texts.map((text, index) => mask(text, [...(found[index] ?? []), ...findKnown(text, known)]));
  const changed = masked.filter((text, index) => text !== texts[index]);
  if (changed.length === 0 || pass === MAX_PASSES) return masked;
  const settled = (await redactAll(changed, known, pass + 1)).values();
  return masked.map((text, index) => (text === texts[index] ? text : (settled.next().value ?? '')));
}

function findKnown(text: string, known: string[]): Secret[] {
  const spans: Span[] = [];
  for (const value of known) {
    for (let start = text.indexOf(value); start !== -1; start = text.indexOf(value, start + value.length)) {
      spans.push({ start, end: start + value.length });
    }
  }
  return spans.length > 0 ? [{ kind: 'secret', confidence: 'certain', spans }] : [];
}

/** Spans that overlap become one marker, named by the first. A marker that is already there stays as it is. */
function mask(text: string, secrets: Secret[]): string {
  if (secrets.length === 0) return text;
  const replacements = [
    ...matchesOf(text, MARKER).map((match) => ({ ...spanOf(match), marker: match[0] })),
    ...secrets.flatMap(({ kind, spans }) => spans.map((span) => ({ ...span, marker: `[REDACTED:${kind}]` }))),
  ].sort((a, b) => a.start - b.start);

  let result = '';
  let position = 0;
  for (const { start, end, marker } of replacements) {
    if (start >= position) result += text.slice(position, start) + marker;
    position = Math.max(position, end);
  }
  return result + text.slice(position);
}

import querystring from 'node:querystring';
import { storedKeys } from '../../base/config/keys.ts';
import { roleOf } from './detect/names.ts';

/** Shorter values, such as the stand-in key `ollama`, also occur as ordinary words. */
const MIN_LENGTH = 8;
/** A path to a key, a switch or a stock password such as `postgres`: hiding it would garble ordinary code. */
const HARMLESS_SETTING = /^(?:[.~]{0,2}\/[\w.-]+\/[\w./-]*|[A-Za-z]:\\.*|[a-z]{1,11})$/;

const remembered = new Set<string>();

/** Has `redact` hide this value from now on, whatever it looks like. */
export function rememberSecret(value: string): void {
  remembered.add(value);
}

/** The secrets that this process holds, in each spelling that a text may have them. None spans lines. */
export function knownValues(): string[] {
  const fromEnvironment = Object.entries(process.env).flatMap(([name, value]) =>
    value && roleOf(name) && !HARMLESS_SETTING.test(value) ? [value] : [],
  );
  const spellings = [...remembered, ...fromEnvironment, ...Object.values(storedKeys())]
    .flatMap((value) => value.split('\n').map((line) => line.trim()))
    .filter((line) => line.length >= MIN_LENGTH && !line.startsWith('-----'))
    .flatMap((line) => [line, JSON.stringify(line).slice(1, -1), querystring.escape(line)]);
  return [...new Set(spellings)];
}

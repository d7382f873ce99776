import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parse } from 'dotenv';
import { UsageError } from '../errors.ts';
import { readText } from '../files/text.ts';
import { configDir } from './paths.ts';

const PRIVATE = 0o600;

export function keysFile(): string {
  return path.join(configDir(), '.env');
}

/** The value of a key variable: from the environment, else from the `.env` file beside the config. */
export function readKey(variable: string): string | undefined {
  return readVariable(variable) ?? (storedKeys()[variable]?.trim() || undefined);
}

/** From the environment alone. A host may pass on the placeholder of a variable that is not set. */
export function readVariable(variable: string): string | undefined {
  return process.env[variable]?.trim().replace(/^\$\{.*\}$/, '') || undefined;
}

export function storedKeys(): Record<string, string> {
  return parse(readText(keysFile()) ?? '');
}

/** Sets one variable in the `.env` file, keeps its other lines, and leaves it readable by its owner alone. */
export async function storeKey(variable: string, key: string): Promise<void> {
  // Imported late: every hook reads keys, and none of them should pay for loading the lock library.
  const { editFile } = await import('../files/edit.ts');
  const file = keysFile();
  // Set the mode before editing, because `editFile` keeps the mode of an existing file.
  if (fs.existsSync(file)) fs.chmodSync(file, PRIVATE);
  await editFile(file, (text = '') => withVariable(text, variable, key), { mode: PRIVATE });
}

function withVariable(text: string, variable: string, value: string): string {
  const assignment = `${variable}=${/^[\w.:+/=-]+$/.test(value) ? value : `'${value}'`}`;
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const earlier = new RegExp(`^([ \\t]*(?:export[ \\t]+)?)${variable}[ \\t]*=.*?([ \\t]+#.*)?$`, 'gm');
  const replaced = text.replace(
    earlier,
    (_, start: string, comment?: string) => start + assignment + (comment ?? ''),
  );
  const appended = `${text}${/(^|\n)$/.test(text) ? '' : newline}${assignment}${newline}`;

  // A quoted value may span lines, so only the parser can tell that an edit changed this variable and no other.
  const expected = { ...parse(text), [variable]: value };
  const edited = [replaced, appended].find((candidate) =>
    isDeepStrictEqual({ ...parse(candidate) }, expected),
  );
  if (edited !== undefined) return edited;
  throw new UsageError(
    `${variable} cannot be added to ${keysFile()}. Look there for a quote that is not closed.`,
  );
}

import { parse, TomlError } from 'smol-toml';
import { UsageError } from '../errors.ts';
import { isJsonObject } from './json.ts';

export type TomlTable = Record<string, unknown>;

/** Parses a TOML file that a person wrote. The error never quotes the file, which may hold API keys. */
export function parseTomlFile(file: string, text: string): TomlTable {
  const result = readToml(text);
  if (!(result instanceof TomlError)) return result;
  throw new UsageError(`${file}, line ${result.line}: this is not valid TOML. Correct it, then try again.`);
}

/** Undefined for text that is not TOML. */
export function parseToml(text: string): TomlTable | undefined {
  const result = readToml(text);
  return result instanceof TomlError ? undefined : result;
}

export function tomlValueAt(table: unknown, path: string[]): unknown {
  return path.reduce((value, key) => (isJsonObject(value) ? value[key] : undefined), table);
}

function readToml(text: string): TomlTable | TomlError {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (error instanceof TomlError) return error;
    throw error;
  }
}

import type * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { UsageError } from '../errors.ts';
import { parseJsonFile } from '../files/json.ts';

export interface Validated<T> {
  value: T;
  /** One for each unknown key. These are not errors, so that an older sidecar can read a newer file. */
  warnings: string[];
}

/** Ignoring this would send requests to the vendor, past the gateway that was meant. */
const MISSPELT_ADDRESS = /^providers\..+\.(base.?url|url|endpoint|api.?base)$/i;

/** Parses a config file's text. A wrong value is a UsageError that names the file, the key and what was expected. */
export function validateConfig<T>(
  file: string,
  text: string | undefined,
  schema: z.ZodMiniType<T>,
): Validated<T> {
  const data = text?.trim() ? parseJsonFile(file, text) : {};
  const first = schema.safeParse(data, { error: english().localeError });
  if (first.success) return { value: first.data, warnings: [] };

  const warnings: string[] = [];
  const problems: string[] = [];
  for (const issue of first.error.issues) {
    if (issue.code !== 'unrecognized_keys') {
      problems.push(`${issue.path.join('.') || 'the whole file'}: ${expectation(issue)}`);
      continue;
    }
    for (const key of issue.keys) {
      const name = [...issue.path, key].join('.');
      if (MISSPELT_ADDRESS.test(name)) problems.push(`${name}: expected "baseUrl"`);
      warnings.push(`${file}: "${name}" is not a known key and is ignored.`);
      Reflect.deleteProperty(issue.path.reduce<object>(child, data as object), key);
    }
  }
  if (problems.length > 0) {
    throw new UsageError(`${file} is not valid. Correct it, or remove the key:\n  ${problems.join('\n  ')}`);
  }
  return { value: schema.parse(data), warnings };
}

function child(parent: object, key: PropertyKey): object {
  return Reflect.get(parent, key) as object;
}

function expectation(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_format' && issue.format === 'url')
    return 'expected an http:// or https:// address';
  if (issue.code === 'invalid_type' && issue.expected === 'boolean')
    return 'expected a boolean, true or false';
  return issue.message.replace(/^[A-Z][a-z ]+: /, '');
}

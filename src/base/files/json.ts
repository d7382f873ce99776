import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { UsageError } from '../errors.ts';

type ErrorName = ReturnType<typeof printParseErrorCode>;

const CAUSES: Partial<Record<ErrorName, string>> = {
  InvalidCommentToken: 'a comment, which JSON does not allow. Remove it',
  CommaExpected: 'a comma is missing before this point. Add it',
  ColonExpected: 'a colon is missing after a key. Add it',
  PropertyNameExpected: 'a key in double quotes is missing. Add it',
  ValueExpected: 'a value is missing. Add it',
  EndOfFileExpected: 'more text follows the end of the data. Remove it',
  UnexpectedEndOfString: 'a string has no closing quote. Add it',
  InvalidEscapeCharacter: 'a lone backslash in a string. Write it as \\\\',
  InvalidCharacter: 'a tab or control character in a string. Write a tab as \\t',
  InvalidSymbol: 'text that is not JSON. Put keys and strings in straight double quotes, with plain spaces',
};

/** Parses a JSON file that a person wrote. The error never quotes the file, which may hold API keys. */
export function parseJsonFile(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { offset, cause } = firstSyntaxError(text);
    throw new UsageError(`${file}, line ${lineAt(text, offset)}: ${cause}, then try again.`);
  }
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Copies the given keys of `object`. Anything that is not an object gives `{}`. */
export function pick(object: unknown, keys: string[]): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(isJsonObject(object) ? object : {}).filter(([key]) => keys.includes(key)),
  );
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

function firstSyntaxError(text: string): { offset: number; cause: string } {
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  const [{ offset, length, error } = { offset: 0, length: 0, error: undefined }] = errors;
  const name = error && printParseErrorCode(error);
  const before = text.slice(0, offset).trimEnd();
  const end = text.trimEnd().length;

  if (end === 0) return { offset: 0, cause: 'the file is empty. Write {} in it' };
  if (before.endsWith(',') && /[\]}]/.test(text.charAt(offset))) {
    return { offset: before.length, cause: 'a trailing comma, which JSON does not allow. Remove it' };
  }
  if (offset + length >= end && errors.some(isUnclosed)) {
    return { offset: end, cause: 'the file is cut short. Complete it or restore it from a backup' };
  }
  return { offset, cause: (name && CAUSES[name]) ?? 'this is not valid JSON. Correct it' };
}

function isUnclosed({ error }: ParseError): boolean {
  return ['CloseBraceExpected', 'CloseBracketExpected'].includes(printParseErrorCode(error));
}

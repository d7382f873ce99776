import fs from 'node:fs';
import path from 'node:path';
import type * as z from 'zod';
import { parseJson } from './records.ts';
import { readText } from './text.ts';

/**
 * Appends one line of JSON per record to a private file. Each line starts with its newline, so it stays readable
 * even if a crash or a full disk cut the line before it short.
 */
export function appendJsonLines(file: string, records: object[]): void {
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  fs.appendFileSync(file, records.map((record) => `\n${JSON.stringify(record)}`).join(''), { mode: 0o600 });
}

/** Skips lines that are cut short or do not match the schema. A missing file has no lines. */
export function readJsonLines<T>(file: string, schema: z.ZodType<T>): T[] {
  const lines = readText(file)?.split('\n') ?? [];
  return lines.flatMap((line) => {
    const result = schema.safeParse(parseJson(line));
    return result.success ? [result.data] : [];
  });
}

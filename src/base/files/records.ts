import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../errors.ts';
import { withLock } from './lock.ts';
import { readBytes } from './text.ts';

// Records are sidecar's own JSON files in the state folder: private, written atomically, each with a `version`.

/** Ends the name of a file that is still being written. */
export const DRAFT_SUFFIX = '.tmp';

/** A schema of `zod` or of `zod/mini`. */
interface Schema<T> {
  safeParse(data: unknown): { data?: T };
}

/** Undefined when the record is missing, cut short or not of this shape. */
export function readRecord<T>(file: string, schema: Schema<T>): T | undefined {
  const bytes = readBytes(file);
  return bytes && schema.safeParse(parseJson(bytes.toString())).data;
}

export function writeRecord(file: string, record: { version: number }): void {
  writePrivate(file, `${JSON.stringify(record)}\n`);
}

/**
 * Writes atomically, readable only by the user. write-file-atomic is not used: its synchronous form mistakes a partial
 * write to a full disk for success.
 */
export function writePrivate(file: string, text: string | Buffer): void {
  const draft = `${file}.${process.pid}${DRAFT_SUFFIX}`;
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  try {
    fs.writeFileSync(draft, text, { mode: 0o600 });
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Read, change and write as one step across processes. */
export function updateRecord<T extends { version: number }>(
  file: string,
  schema: Schema<T>,
  change: (current: T | undefined) => T,
): Promise<T> {
  return withLock(file, () => {
    const next = change(readToReplace(file, schema));
    writeRecord(file, next);
    return next;
  });
}

/**
 * Like `updateRecord`, for the user's own decisions. Those cannot be rebuilt, so an unreadable record throws instead of
 * being replaced.
 */
export function updateDecisions<T extends { version: number }>(
  file: string,
  schema: Schema<T>,
  change: (current: T | undefined) => T,
): Promise<void> {
  return withLock(file, () => {
    const current = readRecord(file, schema);
    if (!current && fs.existsSync(file))
      throw new UsageError(
        `${file} is damaged or from a newer sidecar, so it was left as it is. Run \`sidecar update\`, fix it, or delete it to start afresh.`,
      );
    writeRecord(file, change(current));
  });
}

/** A record that is damaged or from a newer release is moved aside, so that work goes on and it is not lost. */
export function readToReplace<T>(file: string, schema: Schema<T>): T | undefined {
  const current = readRecord(file, schema);
  if (!current && fs.existsSync(file)) fs.renameSync(file, `${file}.unreadable-${Date.now()}`);
  return current;
}

/** Undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import * as z from 'zod';

const FOLDER = path.join(import.meta.dirname, 'cases');
const files = z.record(z.string(), z.string());

const caseSchema = z.strictObject({
  kind: z.enum(['code', 'security']),
  purpose: z.string(),
  /** Absent from a clean change. */
  fault: z
    .strictObject({ file: z.string(), quote: z.string(), words: z.array(z.string().lowercase()).min(1) })
    .optional(),
  before: files,
  /** Only the files that change. */
  after: files,
});

/** @typedef {ReturnType<typeof loadCase>} Case */
/** @typedef {NonNullable<Case['fault']>} Fault */

/** Every case, by name. A fault gains the `line` on which its quote stands after the change. */
export function loadCases() {
  return fs
    .readdirSync(FOLDER)
    .filter((file) => file.endsWith('.yaml'))
    .sort()
    .map(loadCase);
}

/** @param {string} file */
function loadCase(file) {
  const { data, error } = caseSchema.safeParse(parse(fs.readFileSync(path.join(FOLDER, file), 'utf8')));
  if (error) throw new Error(`${file} is not a case:\n${z.prettifyError(error)}`);
  const name = path.basename(file, '.yaml');
  const fault = data.fault && { ...data.fault, line: lineOfFault(name, data.after, data.fault) };
  return { name, ...data, fault };
}

/**
 * @param {string} name
 * @param {Record<string, string>} after
 * @param {{ file: string, quote: string }} fault
 */
function lineOfFault(name, after, fault) {
  const lines = (after[fault.file] ?? '').split('\n').map((line) => line.trim());
  if (lines.filter((line) => line === fault.quote).length !== 1)
    throw new Error(`${name}: fault.quote must be exactly one line of ${fault.file} in "after".`);
  return lines.indexOf(fault.quote) + 1;
}

import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { decodeText } from '../../base/files/text.ts';
import { filtersUnder } from '../../repo/git/filters.ts';
import { MAX_FILE_BYTES } from '../../repo/git/limits.ts';
import { resolveInside } from './paths.ts';

/** How many bytes git searches for a NUL to decide that a file is binary. */
const SNIFF_LENGTH = 8000;

/** The text of a file that the model may see, not yet redacted. Throws with the reason for any other path. */
export async function readShareableText(root: string, requested: string): Promise<string> {
  const text = readProjectText(root, requested);
  await requireUnfiltered(root, resolveInside(root, requested));
  return text;
}

/** What git encrypts or strips before storing is not meant to leave the machine. */
export async function requireUnfiltered(root: string, name: string): Promise<void> {
  if ((await filtersUnder(root, [name])).size > 0)
    throw new UsageError(`Git stores ${name} through a filter, so it is not shown.`);
}

/** Like `readShareableText`, for a caller that has left out filtered files itself. */
export function readProjectText(root: string, requested: string): string {
  const file = path.join(root, resolveInside(root, requested));
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new UsageError(`${requested} does not exist. Use list_files to find a path.`);
  if (stats.isDirectory()) throw new UsageError(`${requested} is a folder. Use list_files.`);
  // Reading a FIFO or a device may never end.
  if (!stats.isFile()) throw new UsageError(`${requested} is not a regular file.`);
  if (stats.size > MAX_FILE_BYTES) throw new UsageError(`${requested} is too large (${stats.size} bytes).`);

  const { text } = decodeText(fs.readFileSync(file));
  if (text.slice(0, SNIFF_LENGTH).includes('\0')) throw new UsageError(`${requested} is a binary file.`);
  return text;
}

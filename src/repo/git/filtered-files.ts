import fs from 'node:fs';
import path from 'node:path';
import { contentOf } from './blobs.ts';
import type { FileChange } from './change.ts';
import { type Filter, filtersUnder } from './filters.ts';

const SAMPLE_BYTES = 8000;

/** A file whose stored form only its filter knows. It counts as unread only where git will publish readable text. */
export function filteredFile(
  { path: name, status }: Pick<FileChange, 'path' | 'status'>,
  filter: Filter,
  isText: boolean,
): FileChange {
  const file: FileChange = { path: name, status, kind: 'filtered', hunks: [] };
  if (filter.encrypts || !isText) return file;
  const reason = `git stores it through the ${filter.name} filter`;
  return { ...file, unread: { reason, remedy: 'Check the file yourself before you publish it.' } };
}

/** Drops the text of filtered files that was read from the work tree, rather than from what git stores. */
export async function withoutFilteredText(root: string, files: FileChange[]): Promise<FileChange[]> {
  const isFromDisk = (file: FileChange) =>
    file.kind === 'text' && file.status !== 'deleted' && !file.blob && file.futureText === undefined;
  const names = files.filter(isFromDisk).map((file) => file.path);
  const filters = await filtersUnder(root, names);
  return files.map((file) => {
    const filter = isFromDisk(file) && filters.get(file.path);
    return filter ? filteredFile(file, filter, true) : file;
  });
}

/** Reads only the start, as filtered files are often huge. One that cannot be read may be text. */
export function mayBeText(root: string, name: string): boolean {
  let descriptor;
  try {
    descriptor = fs.openSync(path.join(root, name), 'r');
    const sample = Buffer.alloc(SAMPLE_BYTES);
    return contentOf(sample.subarray(0, fs.readSync(descriptor, sample))).kind === 'text';
  } catch {
    return true;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

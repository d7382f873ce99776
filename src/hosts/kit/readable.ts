import { hasCode } from '../../base/errors.ts';

/** Undefined if the file is missing or not ours to read. Transcripts get deleted, and some were written under sudo. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ENAMETOOLONG')) return undefined;
    throw error;
  }
}

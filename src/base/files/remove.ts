import fs from 'node:fs';
import { hasCode } from '../errors.ts';

/** Removes a file if it is there. Unlike `fs.rmSync`, it makes Node load no further module. */
export function removeFile(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) throw error;
  }
}

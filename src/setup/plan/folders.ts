import fs from 'node:fs';
import path from 'node:path';
import { hasCode, UsageError } from '../../base/errors.ts';
import { linkTarget } from '../../base/files/edit.ts';

/** The folders that writing `file` would create, innermost first. */
export function missingFolders(file: string): string[] {
  const folder = path.dirname(file);
  return fs.existsSync(folder) ? [] : [folder, ...missingFolders(folder)];
}

/** Fails before anything is written. An edit needs two folders: the file's for the lock, and a symlink's target's. */
export function checkWritable(file: string): void {
  for (const place of [file, linkTarget(file)]) {
    const folder = path.dirname(missingFolders(place).at(-1) ?? place);
    try {
      fs.accessSync(folder, fs.constants.W_OK);
    } catch {
      throw new UsageError(
        `Cannot change ${file}: ${folder} is read-only. Make it writable, then try again.`,
      );
    }
  }
}

export function removeEmptyFolders(folders: string[]): void {
  for (const folder of folders.toSorted((a, b) => b.length - a.length)) {
    try {
      fs.rmdirSync(folder);
    } catch (error) {
      if (!hasCode(error, 'ENOTEMPTY', 'EEXIST', 'ENOENT', 'ENOTDIR')) throw error;
    }
  }
}

export function isIn(folder: string | undefined, file: string): boolean {
  return folder !== undefined && file.startsWith(folder + path.sep);
}

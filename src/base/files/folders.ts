import fs from 'node:fs';
import { hasCode } from '../errors.ts';

/** The names in a folder; none if it does not exist. */
export function listFolder(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return [];
    throw error;
  }
}

/** Like `listFolder`, for folders that people fill: one that cannot be read, such as a link to itself, is empty. */
export function listFolderIfReadable(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** The stats of a file or folder, following links. Undefined if it is missing, a broken link or unreadable. */
export function statIfReadable(file: string): fs.Stats | undefined {
  try {
    // Most files asked about do not exist, and throwing for each would be slow.
    if (!fs.existsSync(file)) return undefined;
    fs.accessSync(file, fs.constants.R_OK);
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

export function isFolder(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

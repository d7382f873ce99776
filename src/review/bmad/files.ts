// A project's files come from whoever wrote the repository. Nothing here leaves the root, by `..` or by a link, and
// what cannot be read counts as absent. Relative paths have forward slashes.
import fs from 'node:fs';
import path from 'node:path';
import { readText } from '../../base/files/text.ts';

const MAX_TEXT_BYTES = 2 * 1024 * 1024;
const MAX_LISTED_ENTRIES = 10_000;
const SKIPPED = /^(\.|node_modules$|_?bmad$)/;

/** `file` relative to the root, judged by its text alone. Undefined when it is outside. */
export function relativeInside(root: string, file: string): string | undefined {
  const relative = path.relative(root, path.resolve(root, file)).replaceAll(path.sep, '/');
  return relative.split('/')[0] === '..' || path.isAbsolute(relative) ? undefined : relative;
}

export function statInside(root: string, file: string): fs.Stats | undefined {
  return attempt(() => {
    const real = fs.realpathSync(path.resolve(root, file));
    return relativeInside(fs.realpathSync(root), real) === undefined ? undefined : fs.statSync(real);
  });
}

/** Empty for anything but a regular file of a sane size. */
export function readInside(root: string, file: string): string {
  const stats = statInside(root, file);
  if (!stats?.isFile() || stats.size > MAX_TEXT_BYTES) return '';
  return attempt(() => readText(path.join(root, file))) ?? '';
}

/** The files below `folders`, in natural order. In a huge tree, only the upper levels are listed. */
export function listInside(root: string, folders: string[]): string[] {
  const queue = new Set(folders.filter((folder) => statInside(root, folder)));
  const files: string[] = [];
  for (const folder of queue) {
    if (files.length + queue.size > MAX_LISTED_ENTRIES) break;
    for (const entry of attempt(() => fs.readdirSync(path.join(root, folder), { withFileTypes: true })) ??
      []) {
      if (SKIPPED.test(entry.name)) continue;
      const file = path.posix.join(folder, entry.name);
      if (entry.isDirectory()) queue.add(file);
      else if (entry.isFile() || statInside(root, file)?.isFile()) files.push(file);
    }
  }
  return files.sort(new Intl.Collator('en', { numeric: true }).compare);
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

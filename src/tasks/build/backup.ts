import fs from 'node:fs';
import path from 'node:path';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { statEntry } from '../../repo/git/version.ts';

/**
 * Runs `change`, and puts these files back as they were if it throws. `git apply` checks a patch before it
 * writes, but if a write then fails it has already removed every file that the patch touches.
 */
export function withBackup<T>(root: string, names: string[], change: () => Promise<T>): Promise<T> {
  return withTemporaryDir(async (dir) => {
    const files = names.map((name, index) => ({
      file: path.join(root, name),
      copy: path.join(dir, String(index)),
    }));
    for (const { file, copy } of files) if (isFileOrLink(file)) duplicate(file, copy);

    try {
      return await change();
    } catch (error) {
      for (const { file, copy } of files.filter((each) => !isSame(each.file, each.copy))) {
        if (isFileOrLink(file)) fs.rmSync(file);
        if (isFileOrLink(copy)) duplicate(copy, file);
      }
      throw error;
    }
  });
}

function duplicate(from: string, to: string): void {
  fs.mkdirSync(path.dirname(to), { recursive: true });
  if (statEntry(from)?.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(from), to);
  else fs.copyFileSync(from, to);
}

function isSame(a: string, b: string): boolean {
  if (!isFileOrLink(a) || !isFileOrLink(b)) return isFileOrLink(a) === isFileOrLink(b);
  const content = (file: string) =>
    statEntry(file)?.isSymbolicLink() ? fs.readlinkSync(file, 'buffer') : fs.readFileSync(file);
  return statEntry(a)?.mode === statEntry(b)?.mode && content(a).equals(content(b));
}

function isFileOrLink(file: string): boolean {
  return statEntry(file)?.isDirectory() === false;
}

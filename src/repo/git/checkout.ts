import fs from 'node:fs';
import path from 'node:path';
import { statIfReadable } from '../../base/files/folders.ts';
import { readText } from '../../base/files/text.ts';
import { locate, nameIn } from './location.ts';

/** A work tree together with its submodules. */
export interface Checkout {
  root: string;
  /** The git folder that it shares with the repository's other worktrees. Outside a repository, the root. */
  repository: string;
  /** The path from the root to the folder that was asked about. */
  prefix: string;
}

/** The checkout around a folder, found without starting git. */
export function checkoutOf(folder: string): Checkout {
  const location = locate(path.resolve(folder));
  let found = { root: location.absolute, repository: location.absolute };
  for (let dir = location.absolute; dir !== path.dirname(dir); dir = path.dirname(dir)) {
    const gitDir = gitDirOf(dir);
    if (!gitDir) continue;
    const common = readText(path.join(gitDir, 'commondir'))?.trim();
    found = { root: dir, repository: locate(path.resolve(gitDir, common ?? '.')).absolute };
    const isSubmodule = !common && /[/\\]modules[/\\]/.test(gitDir) && gitDir !== path.join(dir, '.git');
    if (!isSubmodule) break;
  }
  return { ...found, prefix: nameIn(found.root, location) };
}

/** A path that is relative to the folder that was asked about, from the root instead. */
export function fromRoot({ prefix }: Checkout, name: string): string {
  return prefix ? path.posix.join(prefix, name) : name;
}

function gitDirOf(dir: string): string | undefined {
  const entry = path.join(dir, '.git');
  const stats = statIfReadable(entry);
  if (!stats?.isFile()) return stats && entry;
  return path.resolve(dir, fs.readFileSync(entry, 'utf8').replace('gitdir:', '').trim());
}

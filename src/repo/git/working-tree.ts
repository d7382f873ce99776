import path from 'node:path';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { UsageError } from '../../base/errors.ts';
import { addedText, type FileChange } from './change.ts';
import { diffIndex } from './diff.ts';
import type { Repository } from './repository.ts';
import { listDirtyFiles, scratchCopy, stageFiles, withLeftOut } from './scratch.ts';
import { readWorkTreeFile, statEntry } from './version.ts';

/** What the work tree adds to `parents`: staged, unstaged and untracked together. */
export function diffWorkingTree(
  repo: Repository,
  parents: string[],
  names: string[] = [],
): Promise<FileChange[]> {
  const pathspecs = names.map((name) => `:(literal)${name || '.'}`);
  return withTemporaryDir(async (dir) => {
    const scratch = await scratchCopy(repo, dir);
    const dirty = await listDirtyFiles(scratch, { cwd: repo.root, pathspecs, reach: 'untracked' });
    const leftOut = await stageFiles(scratch, dirty);
    return withLeftOut(await diffIndex(scratch, parents, pathspecs), leftOut);
  });
}

export function wholeFile(root: string, name: string): FileChange[] {
  const stats = statEntry(path.join(root, name));
  if (!stats) throw new UsageError(`${path.join(root, name)} does not exist. Check the path.`);
  const file = { path: name, status: 'added' as const, hunks: [] };
  if (stats.isSymbolicLink()) return [{ ...file, kind: 'symlink' }];

  const content = readWorkTreeFile(root, name);
  if (!content) return [];
  return [content.kind === 'text' ? addedText(name, content.text) : { ...file, kind: content.kind }];
}

import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { withTemporaryDir } from '../../base/files/temporary.ts';
import { addedText, type FileChange } from './change.ts';
import { diffIndex } from './diff.ts';
import { withoutFilteredText } from './filtered-files.ts';
import { type Location, nameIn } from './location.ts';
import { nextParents, type Repository } from './repository.ts';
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

/** The changes under these paths. A named file that has none is taken whole. */
export async function diffPaths(repo: Repository, locations: Location[]): Promise<FileChange[]> {
  const names = locations.map((location) => nameIn(repo.root, location));
  const changed = await diffWorkingTree(repo, nextParents(repo), names);
  const unchanged = [...new Set(names)].filter(
    (name) => !changed.some((file) => file.path === name || file.path.startsWith(`${name}/`)),
  );
  const whole = unchanged.flatMap((name) => wholeFile(repo.root, name));
  return [...changed, ...(await withoutFilteredText(repo.root, whole))];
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

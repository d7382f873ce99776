import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import type { FileChange } from './change.ts';
import { isInside, isUnder, locate, nameIn } from './location.ts';
import { gitIn, type Repository, resolveCommit } from './repository.ts';
import { parseRange } from './revisions.ts';
import { statEntry } from './version.ts';

/** The paths that a user typed, as git names them. */
export function namesOf({ root }: Repository, cwd: string, paths: string[]): string[] {
  const names = paths.map((name) => {
    const location = locate(path.resolve(cwd, name));
    if (isInside(root, location)) return nameIn(root, location);
    throw new UsageError(
      `${location.absolute} is not in the repository ${root}. Review one repository at a time.`,
    );
  });
  return [...new Set(names)];
}

export function unmatched(names: string[], files: FileChange[]): string[] {
  return names.filter((name) => !files.some((file) => touches(file, name)));
}

export function touches(file: FileChange, name: string): boolean {
  if (file.kind === 'submodule' && isUnder(name, file.path)) return true;
  return isUnder(file.path, name) || isUnder(file.renamedFrom ?? file.path, name);
}

/** Throws unless each of these paths selects nothing for the plain reason that it is unchanged. */
export async function requireUnchanged(repo: Repository, names: string[]): Promise<void> {
  for (const name of names.filter(Boolean)) {
    const file = path.join(repo.root, name);
    if (!statEntry(file)) {
      const isRef = await resolveCommit(repo, parseRange(name)?.from ?? name);
      const remedy = isRef ? `To review commits, give "${name}" as --base or --commit.` : 'Check the path.';
      throw new UsageError(`${file} does not exist. ${remedy}`);
    }
    if (await gitIn(repo, ['check-ignore', '--', `./${name}`], { okCodes: [1, 128] }))
      throw new UsageError(
        `Git ignores ${file}, so it has no changes. To review files in full, name only them.`,
      );
  }
}

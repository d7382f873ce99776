import { gitIn, type Repository } from '../../repo/git/repository.ts';
import { GitError } from '../../repo/git/run.ts';
import { readDisk, readIndex, withIndex } from './snapshot.ts';
import { patchFile, readPatchRecord } from './store.ts';
import type { Versions } from './versions.ts';

/**
 * For a task that kept only its patch. The patch names each file's old version by its hash, which is looked for in the
 * repository and on disk. Undefined if one is in neither.
 */
export async function recoverVersions(repo: Repository, taskId: string): Promise<Versions | undefined> {
  const names = readPatchRecord(taskId)?.files ?? [];
  if (names.length === 0) return { base: new Map(), carried: [], result: new Map() };
  const tryApply = (scratch: Repository, ...flags: string[]) =>
    gitIn(scratch, ['apply', '--whitespace=nowarn', ...flags, patchFile(taskId)]).then(
      () => true,
      (error: unknown) => {
        if (error instanceof GitError) return false;
        throw error;
      },
    );

  return withIndex(repo, await readDisk(repo, names), async (current) => {
    // If the files have the patch already, undoing it yields the old versions. A wrong guess has another hash.
    await tryApply(current, '--cached', '--reverse');
    return withIndex(repo, new Map(), async (old) => {
      if (!(await tryApply(current, `--build-fake-ancestor=${old.env.GIT_INDEX_FILE}`))) return undefined;
      const base = await readIndex(old);
      if (!(await tryApply(old, '--cached'))) return undefined;
      return { base, carried: [], result: await readIndex(old) };
    });
  });
}

import { writePrivate } from '../../base/files/records.ts';
import { oneLine } from '../../base/text/plain.ts';
import { diffIndex } from '../../repo/git/diff.ts';
import { gitBytes } from '../../repo/git/run.ts';
import { listDirtyFiles, stageFiles } from '../../repo/git/scratch.ts';
import { prepareMaterial } from '../../review/material/index.ts';
import type { Run } from '../store/run.ts';
import { saveShownDiff } from '../store/shown-diff.ts';
import { readIndex } from './snapshot.ts';
import { patchFile, writePatchRecord } from './store.ts';
import { type Carried, saveVersions } from './versions.ts';
import type { Worktree } from './worktree.ts';

/** Saves the worktree's changes so far as the task's patch. The `written` files count even if git ignores them. */
export async function savePatch(
  { repo, base, baseFiles, userRoot }: Worktree,
  carried: Carried[],
  { taskId, warn }: Run,
  written: string[] = [],
): Promise<void> {
  const dirty = await listDirtyFiles(repo, { cwd: repo.root, pathspecs: [], reach: 'untracked' });
  const leftOut = await stageFiles(repo, [...dirty, ...written.map((name) => ({ name, isTracked: false }))]);
  for (const { path } of leftOut)
    warn(`The patch leaves out ${oneLine(path)}, which is too large, unreadable or a repository of its own.`);

  await saveVersions(repo, taskId, { base: baseFiles, carried, result: await readIndex(repo) });
  writePrivate(
    patchFile(taskId),
    await gitBytes(repo.root, ['diff-index', '--cached', '--binary', base], repo),
  );
  const files = await diffIndex(repo, [base]);
  writePatchRecord(taskId, {
    version: 1,
    root: userRoot,
    files: files.map(({ path }) => path),
    applied: false,
  });
  saveShownDiff(
    taskId,
    await prepareMaterial({ root: repo.root, gitDir: repo.gitDir, label: 'patch', files }),
  );
}

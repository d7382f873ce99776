import { withTemporaryDir } from '../base/config/temporary.ts';
import { UsageError } from '../base/errors.ts';
import { type ApplyResult, planMerge, writeMerge } from './build/apply-patch.ts';
import { borrowRepository, requireRepository } from './build/repository.ts';
import { patchId, readPatchRecord, writePatchRecord } from './build/store.ts';
import { readVersions } from './build/versions.ts';
import { getTask } from './lifecycle.ts';

/** Merges all of a task's patch into the user's files, or none of it. The git index is left alone. */
export async function applyTask(taskId: string): Promise<ApplyResult & { files: string[] }> {
  if (getTask(taskId).status === 'running')
    throw new UsageError(`Task ${taskId} is still running. Wait for it or abort it first.`);
  const record = readPatchRecord(taskId);
  if (!record)
    throw new UsageError(`Task ${taskId} has no patch. Only agents such as Build and Chat make one.`);

  const user = await requireRepository(record.root);
  return withTemporaryDir(async (dir) => {
    const repo = await borrowRepository(user, dir, record.root);
    const { appliedBy, files } = record;
    // A follow-up may have rewritten or undone this task's lines, which must not come back.
    if (appliedBy && readPatchRecord(appliedBy) && (await planMerge(repo, appliedBy)).outcome === 'present')
      return { outcome: 'present', files };

    const result = await writeMerge(repo, await planMerge(repo, taskId));
    if (result.outcome !== 'conflict') {
      writePatchRecord(taskId, { ...record, applied: true });
      markCarriedAsApplied(taskId);
    }
    return { files, ...result };
  });
}

function markCarriedAsApplied(appliedBy: string): void {
  for (const earlier of readVersions(appliedBy)?.carried ?? []) {
    const record = readPatchRecord(earlier.taskId);
    if (record && patchId(earlier.taskId) === earlier.patchId)
      writePatchRecord(earlier.taskId, { ...record, applied: true, appliedBy });
  }
}

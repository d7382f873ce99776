import { UsageError } from '../base/errors.ts';
import { withTemporaryDir } from '../base/files/temporary.ts';
import { type ApplyResult, applyPatch } from './build/apply-patch.ts';
import { withBackup } from './build/backup.ts';
import { borrowRepository, requireRepository } from './build/repository.ts';
import { readPatchRecord, writePatchRecord } from './build/store.ts';
import { getTask } from './lifecycle.ts';

/** Applies all of a task's patch to the user's files, or none of it. The git index is left alone. */
export async function applyTask(taskId: string): Promise<ApplyResult & { files: string[] }> {
  if (getTask(taskId).status === 'running')
    throw new UsageError(`Task ${taskId} is still running. Wait for it or abort it first.`);
  const record = readPatchRecord(taskId);
  if (!record)
    throw new UsageError(`Task ${taskId} has no patch. Only agents such as Build and Chat make one.`);

  const user = await requireRepository(record.root);
  const apply = () =>
    withTemporaryDir(async (dir) => applyPatch(await borrowRepository(user, dir, record.root), taskId));
  const result = await withBackup(record.root, record.files, apply, ({ outcome }) => outcome !== 'conflict');
  if (result.outcome !== 'conflict') writePatchRecord(taskId, { ...record, applied: true });
  return { ...result, files: record.files };
}

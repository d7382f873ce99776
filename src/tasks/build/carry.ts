import { UsageError } from '../../base/errors.ts';
import type { Run } from '../store/run.ts';
import { findTask } from '../store/store.ts';
import { planMerge, writeMerge } from './apply-patch.ts';
import { merge } from './merge.ts';
import NOT_CARRIED from './prompts/not-carried.md';
import { readIndex } from './snapshot.ts';
import { patchId, readPatchRecord } from './store.ts';
import type { Carried } from './versions.ts';
import type { Worktree } from './worktree.ts';

/**
 * Applies earlier work: a resumed task's own patch, or the previous task's for a follow-up. Gives a notice for the
 * model if the patch no longer applies.
 */
export async function carryEarlierWork(
  { repo, baseFiles }: Worktree,
  { taskId, warn }: Run,
): Promise<{ carried: Carried[]; notice?: string }> {
  const earlier = nearestWithPatch(taskId);
  if (!earlier) return { carried: [] };
  const plan = await planMerge(repo, earlier, { keepUndone: true });
  const { outcome } = await writeMerge(repo, plan, ['--index']);

  if (plan.outcome !== 'conflict' && outcome !== 'conflict') {
    const carried: Carried[] = [];
    for (const each of plan.versions.carried) {
      const sides = { base: plan.versions.base, ours: baseFiles, theirs: each.files };
      carried.push({ ...each, files: (await merge(repo, sides, ['--ours'])).files });
    }
    if (earlier !== taskId)
      carried.push({ taskId: earlier, patchId: patchId(earlier), files: await readIndex(repo) });
    return { carried };
  }
  if (readPatchRecord(earlier)?.applied) return { carried: [] };

  const problem = `The patch of task ${earlier} conflicts with your files as they are now`;
  // Continuing would overwrite this task's saved patch.
  if (earlier === taskId) throw new UsageError(`${problem}. Have it redone with \`sidecar continue\`.`);
  warn(`${problem}, so this task starts without it.`);
  return { carried: [], notice: NOT_CARRIED.trim() };
}

function nearestWithPatch(taskId: string): string | undefined {
  if (readPatchRecord(taskId)) return taskId;
  const job = findTask(taskId)?.job;
  return job?.type === 'ask' && job.follows ? nearestWithPatch(job.follows) : undefined;
}

import { bulletList, oneLine } from '../../base/text/plain.ts';
import { gitIn, type Repository } from '../../repo/git/repository.ts';
import { gitBytes, GitError } from '../../repo/git/run.ts';
import { redact } from '../../repo/secrets/redact.ts';
import { withBackup } from './backup.ts';
import { merge } from './merge.ts';
import { keepingPermissions } from './permissions.ts';
import { recoverVersions } from './recover-versions.ts';
import { changedPaths, only, pathsOf, readDisk, type Snapshot, writeTree } from './snapshot.ts';
import { patchFile, readPatchRecord } from './store.ts';
import { borrowContents, readVersions, type Versions } from './versions.ts';

interface Conflict {
  outcome: 'conflict';
  reason: string;
}

/** `present`: the files had the changes already. */
export type ApplyResult = { outcome: 'applied'; files: string[] } | { outcome: 'present' } | Conflict;

type Plan =
  | Conflict
  | { outcome: 'present'; versions: Versions }
  | { outcome: 'merged'; versions: Versions; current: Snapshot; merged: Snapshot };

/**
 * Merges a task's changes with the files of a borrowed repository, and writes none of them. What the user has undone of
 * an earlier task stays undone and, with `keepUndone`, what they have undone of this one.
 */
export async function planMerge(
  repo: Repository,
  taskId: string,
  { keepUndone = false } = {},
): Promise<Plan> {
  borrowContents(repo, taskId);
  const versions = readVersions(taskId) ?? (await recoverVersions(repo, taskId));
  if (!versions)
    return conflict(
      `An older sidecar made this patch, and did not keep the uncommitted files that it started from. To place it yourself, see ${patchFile(taskId)}. It changes:`,
      readPatchRecord(taskId)?.files ?? [],
    );

  const { base, carried, result } = versions;
  const current = await readDisk(repo, pathsOf(base, result, ...carried.map(({ files }) => files)));
  const steps = keepUndone ? [...carried, { taskId, files: result }] : carried;
  // Only applied tasks are pruned, so one that is gone counts as applied.
  const applied = steps.filter((step) => readPatchRecord(step.taskId)?.applied !== false);
  const start = await lastKept(
    repo,
    current,
    base,
    applied.map(({ files }) => files),
  );
  const { files: merged, conflicts } = await merge(repo, { base: start, ours: current, theirs: result });

  if (conflicts.length > 0) return conflict('You and the task both changed:', conflicts);
  if (changedPaths(current, merged).length === 0) return { outcome: 'present', versions };
  return { outcome: 'merged', versions, current, merged };
}

/** The last of the versions applied on `base` that the user has not discarded whole. */
async function lastKept(
  repo: Repository,
  current: Snapshot,
  base: Snapshot,
  applied: Snapshot[],
): Promise<Snapshot> {
  const [last, previous = base] = applied.toReversed();
  if (!last) return base;
  const undone = await merge(repo, { base: last, ours: current, theirs: previous });
  const isDiscarded = undone.conflicts.length + changedPaths(current, undone.files).length === 0;
  return isDiscarded ? lastKept(repo, current, base, applied.slice(0, -1)) : last;
}

/** Writes all of a merge, or none of it. `flags` are for `git apply`. */
export async function writeMerge(repo: Repository, plan: Plan, flags: string[] = []): Promise<ApplyResult> {
  if (plan.outcome !== 'merged') return plan.outcome === 'present' ? { outcome: 'present' } : plan;
  const files = changedPaths(plan.current, plan.merged);
  const from = await writeTree(repo, only(plan.current, files));
  const to = await writeTree(repo, only(plan.merged, files));
  // This patch is made from the files as they are, so no hunk has to look for its place.
  const input = await gitBytes(repo.root, ['diff-tree', '--binary', from, to], repo);
  try {
    const apply = () => gitIn(repo, ['apply', '--whitespace=nowarn', ...flags], { input });
    await withBackup(repo.root, files, () => keepingPermissions(repo.root, files, apply));
    return { outcome: 'applied', files };
  } catch (error) {
    if (error instanceof GitError) return { outcome: 'conflict', reason: await redact(error.message) };
    throw error;
  }
}

async function conflict(problem: string, files: string[]): Promise<Conflict> {
  const names = files.map((file) => oneLine(file));
  return { outcome: 'conflict', reason: await redact(`${problem}\n${bulletList(names, Infinity)}`) };
}

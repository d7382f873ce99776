import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { listFolder } from '../../base/files/folders.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { readBytes } from '../../base/files/text.ts';
import { isAlive } from '../store/process.ts';
import { findTask, taskDir, taskIdsNewestFirst } from '../store/store.ts';

const patchSchema = z.object({
  version: z.literal(1),
  /** The top of the user's repository. */
  root: z.string(),
  files: z.array(z.string()),
  applied: z.boolean(),
  /** The follow-up whose patch brought this one with it. */
  appliedBy: z.string().optional(),
});

export type PatchRecord = z.infer<typeof patchSchema>;

/** The patch is not redacted, or it would not apply. It is never sent or shown. */
export function patchFile(taskId: string): string {
  return path.join(taskDir(taskId), 'change.patch');
}

export function patchId(taskId: string): string {
  return createHash('sha256')
    .update(readBytes(patchFile(taskId)) ?? '')
    .digest('hex');
}

/** Undefined for a task that never had a worktree. */
export function readPatchRecord(taskId: string): PatchRecord | undefined {
  return readRecord(path.join(taskDir(taskId), 'patch.json'), patchSchema);
}

export function writePatchRecord(taskId: string, record: PatchRecord): void {
  writeRecord(path.join(taskDir(taskId), 'patch.json'), record);
}

export function worktreeDir(taskId: string): string {
  return statePath('worktrees', taskId);
}

export function removeWorktree(taskId: string): void {
  try {
    fs.rmSync(worktreeDir(taskId), { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A dying command may still be writing there. The next sweep tries again.
  }
}

/** Removes the worktrees that dead workers left behind. */
export function sweepWorktrees(): void {
  const names = listFolder(statePath('worktrees'));
  const known = new Set(taskIdsNewestFirst());
  for (const name of names) {
    const task = known.has(name) ? findTask(name) : undefined;
    if (!task || !isAlive(task.worker)) removeWorktree(name);
  }
}

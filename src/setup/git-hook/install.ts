import fs from 'node:fs';
import path from 'node:path';
import { editFile } from '../../base/files/edit.ts';
import type { Launch } from '../../hosts/kit/launch.ts';
import { checkWritable } from '../plan/folders.ts';
import { checkNotInCache, type Request } from '../plan/plan.ts';
import { findHookFolders } from './folder.ts';
import { type HookStep, planHookInstall, planHookUninstall } from './plan.ts';
import { type GitHookReport, reportOfSteps } from './report.ts';

export interface GitHookRequest {
  action: Request['action'];
  launch: Launch;
  /** Any folder of the repository. */
  dir: string;
}

/** Adds or removes the git hooks. No install record is kept, because our lines in them are marked. */
export async function runGitHookInstaller(
  { action, launch, dir }: GitHookRequest,
  { dryRun = false } = {},
): Promise<GitHookReport> {
  if (action === 'install') checkNotInCache(launch);
  const folders = await findHookFolders(dir);
  const steps = action === 'install' ? planHookInstall(folders, launch) : planHookUninstall(folders);
  for (const { file } of steps) checkWritable(file);
  if (!dryRun) for (const step of steps) await applyStep(step);
  return reportOfSteps(steps, { action, repository: folders.root, dryRun });
}

async function applyStep(step: HookStep): Promise<void> {
  if (step.type === 'move') {
    fs.renameSync(step.file, step.to);
    return;
  }
  fs.mkdirSync(path.dirname(step.file), { recursive: true });
  await editFile(step.file, () => step.after, { mode: 0o755 });
}

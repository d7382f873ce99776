import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { loadConfig } from '../../base/config/load.ts';
import { statePath } from '../../base/config/paths.ts';
import { UsageError } from '../../base/errors.ts';
import { conversationsOf, currentHost, hooksOf, projectOf } from '../../hosts/adapters.ts';
import { overviewOf, type TaskOverview } from '../../tasks/results.ts';
import { DEFAULT_TIMEOUT_MINUTES, MAX_TIMEOUT_MINUTES, type Origin, spawnTask } from '../../tasks/spawn.ts';
import type { Job } from '../../tasks/store/job.ts';
import { showTask } from '../../ui/show-task.ts';
import type { Call } from './tool.ts';

const NO_PROJECT = 'no-project';

interface LaunchArgs {
  timeout?: number;
  project?: string;
  parentSession?: string;
}

export const launchInput = {
  noUi: z.boolean().optional().describe('False opens a page for the user, and waits for their Fold.'),
  timeout: z
    .number()
    .positive()
    .max(MAX_TIMEOUT_MINUTES)
    .optional()
    .describe(`Minutes. Default ${DEFAULT_TIMEOUT_MINUTES}.`),
  project: z
    .string()
    .refine(Boolean, 'Expected a folder, not an empty string')
    .optional()
    .describe('Folder to work in, such as a worktree. Default: this project.'),
};

/** Starts a job on the caller's behalf, and gives what the agent needs to wait for it. */
export async function launch(
  job: Job,
  args: LaunchArgs,
  call: Call,
  inherited?: Pick<Origin, 'trigger' | 'automatic'>,
): Promise<TaskOverview & { page?: string }> {
  const project = projectDir(args.project);
  checkReviewable(job, project);
  const host = currentHost();
  const site = args.parentSession
    ? { sessionId: args.parentSession }
    : (await conversationsOf(host))?.identifyCaller(call.meta);
  const caller = { host, ...site };
  const { trigger, automatic } = inherited ?? (await triggerOf(job, project, host));
  const task = await spawnTask(job, { project, caller, trigger, automatic, timeoutMinutes: args.timeout });
  return { ...overviewOf(task), ...(job.interactive && { page: await showTask(task.taskId) }) };
}

export function projectDir(given = '.'): string {
  return path.resolve(projectOf(currentHost()) ?? emptyFolder(), given);
}

/**
 * The folder to use when there is no project. The server's working directory could expose `/` or the home folder to a
 * model.
 */
function emptyFolder(): string {
  const folder = statePath(NO_PROJECT);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  return folder;
}

/**
 * Refuses a review without a project: git would search upward from the empty folder, and might find a repository in the
 * home folder.
 */
function checkReviewable(job: Job, project: string): void {
  if (job.type === 'review' && job.target.kind !== 'plan' && project === statePath(NO_PROJECT))
    throw new UsageError('There is no project to review. Give `project` the absolute path of its folder.');
}

/**
 * Works out which auto-skill, if any, made the agent start this task. In auto mode the user was not asked, so the
 * budget applies.
 */
async function triggerOf(
  job: Job,
  project: string,
  host: string,
): Promise<Pick<Origin, 'trigger' | 'automatic'>> {
  if (job.type === 'review' && job.kind === 'code' && loadConfig(project).autoSkills.review.mode === 'auto') {
    const hooks = await hooksOf(host);
    if (hooks && !hooks.canWake) return { trigger: 'review', automatic: true };
  }
  const isUnblock = job.type === 'ask' && job.briefing === 'unblock';
  const isDocument = job.type === 'review' && job.kind === 'artifact';
  if (!isUnblock && !isDocument) return { trigger: 'agent' };
  const trigger = isUnblock ? 'unblock' : 'bmadMethodCheck';
  return { trigger, automatic: loadConfig(project).autoSkills[trigger].mode === 'auto' };
}

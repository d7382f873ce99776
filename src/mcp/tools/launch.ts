import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import type { AutoSkill } from '../../base/config/auto-skills.ts';
import { loadSettings } from '../../base/config/load.ts';
import { statePath } from '../../base/config/paths.ts';
import { UsageError } from '../../base/errors.ts';
import { conversationsOf, currentHost, hooksOf, projectOf } from '../../hosts/adapters.ts';
import { CODE_AND_SECURITY } from '../../review/findings/kinds.ts';
import { overviewOf } from '../../tasks/results.ts';
import { DEFAULT_TIMEOUT_MINUTES, MAX_TIMEOUT_MINUTES, type Origin, spawnTask } from '../../tasks/spawn.ts';
import type { Job } from '../../tasks/store/job.ts';
import { skillUseIn } from '../../team/skills/standing-answers.ts';
import { showTask } from '../../ui/show-task.ts';
import type { Call } from './tool.ts';
import { waitFor } from './wait.ts';

const NO_PROJECT = 'no-project';

interface LaunchArgs {
  timeout?: number;
  project?: string;
  parentSession?: string;
  wait?: boolean | number;
}

export const launchInput = {
  wait: z
    .union([z.boolean(), z.number().min(0)], 'Expected true, false or a number of seconds')
    .optional()
    .describe(
      'True, or seconds: return the result in this call. If still running, go on with sidecar_status.',
    ),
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

/** Starts a job on the caller's behalf, and waits for it or gives what the agent needs to do so. */
export async function launch(
  job: Job,
  args: LaunchArgs,
  call: Call,
  inherited?: Pick<Origin, 'trigger' | 'automatic'>,
): Promise<object> {
  const project = projectDir(args.project);
  checkReviewable(job, project);
  const host = currentHost();
  const site = args.parentSession
    ? { sessionId: args.parentSession }
    : (await conversationsOf(host))?.identifyCaller(call.meta);
  const caller = { host, ...site };
  const { trigger, automatic } = inherited ?? (await triggerOf(job, project, host));
  const task = await spawnTask(job, { project, caller, trigger, automatic, timeoutMinutes: args.timeout });
  const page = job.interactive && { page: await showTask(task.taskId) };
  // The user needs a page's address now, not when the task ends.
  return args.wait && !page ? waitFor(task.taskId, args.wait, call) : { ...overviewOf(task), ...page };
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
  const isAuto = (skill: AutoSkill) => skillUseIn(project, loadSettings(project), skill).mode === 'auto';
  if (job.type === 'review' && ['code', CODE_AND_SECURITY].includes(job.kind) && isAuto('review')) {
    const hooks = await hooksOf(host);
    if (hooks && !hooks.canWake) return { trigger: 'review', automatic: true };
  }
  const isUnblock = job.type === 'ask' && job.briefing === 'unblock';
  const isDocument = job.type === 'review' && job.kind === 'artifact';
  if (!isUnblock && !isDocument) return { trigger: 'agent' };
  const trigger = isUnblock ? 'unblock' : 'bmadMethodCheck';
  return { trigger, automatic: isAuto(trigger) };
}

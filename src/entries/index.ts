import type * as Api from '../../types/index.d.ts';
import { UsageError } from '../base/errors.ts';
import { chooseTarget } from '../review/target-options.ts';
import { askJob } from '../tasks/ask-job.ts';
import { waitForTask } from '../tasks/lifecycle.ts';
import { readReport, readResult } from '../tasks/results.ts';
import { reviewJob } from '../tasks/review-job.ts';
import { type Origin, spawnTask } from '../tasks/spawn.ts';

export const start: typeof Api.start = async (options) => {
  const origin = originOf(options);
  const { taskId } = await spawnTask(
    await askJob({ ...options, includeContext: false }, origin.project),
    origin,
  );
  return { taskId };
};

export const wait: typeof Api.wait = async (taskId, options) => {
  const task = await waitForTask(taskId, options);
  return {
    taskId,
    status: task.status,
    summary: readResult(task, 'summary'),
    error: task.error,
    usage: task.usage,
  };
};

export const review: typeof Api.review = async (options = {}) => {
  const origin = originOf(options);
  const { taskId } = await spawnTask(
    await reviewJob({ ...options, target: chooseTarget(options) }, origin.project),
    origin,
  );
  const task = await waitForTask(taskId);
  const report = readReport(task);
  if (!report) throw new (task.isUsageError ? UsageError : Error)(task.error);
  return report;
};

function originOf({ project = '.', timeoutMinutes }: Api.TaskOptions): Origin {
  return { project, timeoutMinutes, caller: {}, trigger: 'library' };
}

import { oneLine } from '../../base/text/plain.ts';
import type { Report } from '../../review/findings/report.ts';
import { abortTask, waitForTask } from '../../tasks/lifecycle.ts';
import { readReport } from '../../tasks/results.ts';
import { reviewJob, type ReviewOptions } from '../../tasks/review-job.ts';
import { spawnTask } from '../../tasks/spawn.ts';

export interface HookRun extends ReviewOptions {
  trigger: string;
  project: string;
  sessionId?: string;
  timeoutSeconds: number;
  /** For the user, such as "this commit". */
  subject: string;
}

export interface RunResult {
  taskId?: string;
  report?: Report;
  /** Why the review did not end, as a sentence. */
  failure?: string;
  /** For the user, unless the review was complete. */
  notice?: string;
}

/** Runs a review and waits for it. `automatic`: the user was not asked, so the budget applies. */
export async function runReview(run: HookRun, { automatic }: { automatic: boolean }): Promise<RunResult> {
  const { project, sessionId, trigger, timeoutSeconds, subject } = run;
  const origin = { project, caller: { sessionId }, trigger, automatic, timeoutMinutes: timeoutSeconds / 60 };
  const { taskId } = await spawnTask(await reviewJob(run, project), origin);
  // A hook is ended when the user interrupts; the review should not run on at their expense.
  let ending: Promise<unknown> | undefined;
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP'])
    process.once(signal, () => void (ending = abortTask(taskId).finally(() => process.exit())));

  const task = await waitForTask(taskId);
  // An interrupted review must not be recorded as one that failed.
  await ending;
  const report = readReport(task);
  if (report?.coverage.complete) return { taskId, report };
  if (task.status === 'complete') {
    const notice = `Sidecar: the review of ${subject} is incomplete, so this is no all-clear. See \`sidecar read ${taskId}\`.`;
    return { taskId, report, notice };
  }
  const failure =
    task.status === 'timeout' ? `It took over ${timeoutSeconds} seconds.` : oneLine(task.error ?? '', 300);
  return { taskId, report, failure, notice: notReviewed(subject, failure) };
}

export function notReviewed(subject: string, reason: string): string {
  return `Sidecar: ${subject} was not reviewed. ${reason}`;
}

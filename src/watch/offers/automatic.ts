import { AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import { loadConfig } from '../../base/config/load.ts';
import { formatDuration, MINUTE_MS } from '../../base/text/duration.ts';
import { oneLine } from '../../base/text/plain.ts';
import type { Report } from '../../review/findings/report.ts';
import { abortTask, waitForTask } from '../../tasks/lifecycle.ts';
import { readReport } from '../../tasks/results.ts';
import { reviewJob, type ReviewOptions } from '../../tasks/review-job.ts';
import { spawnTask } from '../../tasks/spawn.ts';
import { BudgetError } from '../../tasks/spend/budget.ts';
import type { Task } from '../../tasks/store/task.ts';
import { markOnce } from '../session/marks.ts';
import { readProjectMemory, updateProjectMemory } from './project-memory.ts';

/** Automatic runs pause this long after a failure, so that a provider's outage costs one wait and one notice. */
const PAUSE_MS = 10 * MINUTE_MS;

export interface AutomaticRun extends ReviewOptions {
  trigger: string;
  project: string;
  sessionId?: string;
  timeoutSeconds: number;
}

export interface AutomaticResult {
  report?: Report;
  /** For the user, when the review did not finish. */
  notice?: string;
  /** False if it failed or was skipped, so that the work is still due. */
  hasEnded?: boolean;
}

/** Runs a review that the user has agreed to in advance, within the budget, and waits for it. */
export async function runAutomatically(run: AutomaticRun): Promise<AutomaticResult> {
  const skill = run.kind === 'security' ? AUTO_SKILLS.security : AUTO_SKILLS.review;
  const { pausedUntil, pausedWith, pausedFor } = readProjectMemory(run.project);
  const conditions = conditionsOf(run);
  const tell = (reason: string, until: number) => {
    const isNews = markOnce({ sessionId: run.sessionId ?? '' }, [skill, String(until)]) !== 'again';
    const wait = formatDuration(until - Date.now());
    return isNews
      ? `${skill}: this was not reviewed. ${reason} Automatic runs pause for ${wait}.`
      : undefined;
  };
  if (Date.now() < pausedUntil && pausedWith === conditions)
    return { notice: tell(pausedFor ?? 'An earlier review failed.', pausedUntil) };

  const pause = async (reason: string, until: number) => {
    await updateProjectMemory(run.project, (memory) =>
      Object.assign(memory, { pausedUntil: until, pausedWith: conditions, pausedFor: reason }),
    );
    return tell(reason, until);
  };
  try {
    const task = await runToEnd(run);
    const report = readReport(task);
    if (report?.coverage.complete) return { report, hasEnded: true };
    if (task.status === 'complete')
      return {
        report,
        hasEnded: true,
        notice: `${skill}: the review is incomplete, so this is no all-clear. See \`sidecar read ${task.taskId}\`.`,
      };
    const reason =
      task.status === 'timeout'
        ? `It took over ${run.timeoutSeconds} seconds.`
        : oneLine(task.error ?? '', 300);
    return { report, notice: await pause(reason, Date.now() + PAUSE_MS) };
  } catch (error) {
    if (error instanceof BudgetError) return { notice: await pause(error.message, error.until) };
    throw error;
  }
}

/** The model and budget that a pause applies to. Changing either ends the pause. */
function conditionsOf({ models }: AutomaticRun): string {
  return JSON.stringify([models, loadConfig().budget]);
}

async function runToEnd(run: AutomaticRun): Promise<Task> {
  const { project, sessionId, trigger, timeoutSeconds } = run;
  const origin = {
    project,
    caller: { sessionId },
    trigger,
    automatic: true,
    timeoutMinutes: timeoutSeconds / 60,
  };
  const { taskId } = await spawnTask(await reviewJob(run, project), origin);
  // A hook is ended when the user interrupts; the review should not run on at their expense.
  for (const signal of ['SIGTERM', 'SIGINT'])
    process.once(signal, () => void abortTask(taskId).finally(() => process.exit()));
  return waitForTask(taskId);
}

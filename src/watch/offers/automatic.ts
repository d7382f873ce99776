import { loadConfig } from '../../base/config/load.ts';
import { formatDuration, MINUTE_MS } from '../../base/text/duration.ts';
import { findModel } from '../../models/catalog/models.ts';
import { hasFailedSignIn } from '../../models/catalog/sign-ins.ts';
import { BudgetError } from '../../tasks/spend/budget.ts';
import { markOnce } from '../session/marks.ts';
import { readProjectMemory, updateProjectMemory } from './project-memory.ts';
import { type HookRun, notReviewed, type RunResult, runReview } from './run-review.ts';

/** Automatic runs pause this long after a failure, so that a provider's outage costs one wait and one notice. */
const PAUSE_MS = 10 * MINUTE_MS;

/** Runs a review that the user has agreed to in advance, within the budget, and waits for it. */
export async function runAutomatically(run: HookRun): Promise<RunResult> {
  const { pausedUntil, pausedWith, pausedFor } = readProjectMemory(run.project);
  const paused = (failure: string, until: number, pausing: string): RunResult => {
    const isNews = markOnce({ sessionId: run.sessionId ?? '' }, [run.subject, String(until)]) !== 'again';
    const reason = `${failure} ${pausing} ${formatDuration(until - Date.now())}.`;
    return { failure, notice: isNews ? notReviewed(run.subject, reason) : undefined };
  };
  if (Date.now() < pausedUntil && pausedWith === conditionsOf(run))
    return paused(
      pausedFor ?? 'An earlier review failed.',
      pausedUntil,
      'That was earlier. Automatic runs pause for another',
    );

  const pause = async (failure: string, until: number) => {
    await updateProjectMemory(run.project, (memory) =>
      Object.assign(memory, { pausedUntil: until, pausedWith: conditionsOf(run), pausedFor: failure }),
    );
    return paused(failure, until, 'Automatic runs pause for');
  };
  try {
    const result = await runReview(run, { automatic: true });
    if (result.failure === undefined) return result;
    return { ...result, ...(await pause(result.failure, Date.now() + PAUSE_MS)) };
  } catch (error) {
    if (error instanceof BudgetError) return pause(error.message, error.until);
    throw error;
  }
}

/** The model, its refused key and the budget that a pause applies to. Changing any of them ends the pause. */
function conditionsOf({ models = [] }: HookRun): string {
  const config = loadConfig();
  const isRefused = models.flatMap((name) => findModel(config, name) ?? []).some(hasFailedSignIn);
  return JSON.stringify([models, config.budget, isRefused]);
}

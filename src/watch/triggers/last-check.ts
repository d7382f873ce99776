import type { Activity, Run } from '../activity/activity.ts';
import { isCodeEdit, sharesCheck } from './stuck/attempt.ts';

/** Whether the code, as last checked, fails. A passing linter after failing tests does not make it right. */
export function isLastCheckFailing(activities: Activity[]): boolean {
  const lastCheck = activities.findLastIndex((activity) => activity.type === 'run' && activity.isCheck);
  const lastEdit = activities.slice(0, lastCheck + 1).findLastIndex(isCodeEdit);
  const round = activities.slice(lastEdit + 1).filter((activity) => activity.type === 'run');
  return round.some(
    (run, index) => run.isCheck && run.failed && !round.slice(index + 1).some((later) => mends(later, run)),
  );
}

/** A failure is cancelled by a pass of the same check, by tests that pass, or by the formatter or fixer that it asked for. */
function mends(later: Run, failed: Run): boolean {
  if (failed.failure?.needsFormat && later.effects?.includes('format')) return true;
  if (!later.isCheck || later.failed) return false;
  const isFixer = (name: string) =>
    failed.checks.some((check) => check.name === name.replace(/[:_-]fix$/, ''));
  return (
    sharesCheck(later, failed) || later.checks.some(({ name }) => /test|spec/.test(name) || isFixer(name))
  );
}

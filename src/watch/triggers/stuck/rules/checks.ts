import { count, oneLine } from '../../../../base/text/plain.ts';
import type { Edit } from '../../../activity/activity.ts';
import { type Attempt, isSameFailure, oncePerVersion, sharesCheck } from '../attempt.ts';
import type { Situation } from '../history.ts';
import { describeEdits, type Match, toFiles } from './match.ts';

// The loops that show in the results of the agent's own checks.

/** One failure on this many versions of the code. Three is common in ordinary debugging. */
const VERSIONS = 4;
/** With fewer failures, a revert is usually the agent testing whether the check failed before its change. */
const MIN_ATTEMPTS_WITH_UNDO = 3;
/** A new reproduction often fails this many times before it works as one. */
const FREE_SET_UPS = 2;
const MAX_COMMAND_LENGTH = 80;

export function printedFailure({ attempts, edits }: Situation): Match | undefined {
  const { latest } = attempts;
  if (!latest || latest.run.failed) return undefined;
  const same = withCommonError(latest, attempts.related(latest));
  if (same.length < VERSIONS) return undefined;
  return match(same, edits, `exited with 0 but printed the same ${kindOf(latest)} ${same.length} times`);
}

export function sameFailure({ attempts, edits }: Situation): Match | undefined {
  const { latest } = attempts;
  if (!latest?.run.failed) return undefined;
  const same = oncePerVersion(
    sinceProgress(attempts.related(latest)).filter((each) => isSameFailure(each, latest)),
  );
  if (same.length < VERSIONS) return undefined;
  return match(same, edits, `failed ${same.length} times with the same ${kindOf(latest)}`);
}

export function undoneEdits({ attempts, edits }: Situation): Match | undefined {
  const { latest } = attempts;
  if (!latest?.run.failed || latest.isSetUp) return undefined;
  const all = oncePerVersion(
    sinceProgress(attempts.related(latest).filter(({ run }) => sharesCheck(run, latest.run))),
  );
  if (all.length < MIN_ATTEMPTS_WITH_UNDO) return undefined;
  const [previous = 0, current] = all.slice(-2).map(({ editCount }) => editCount);
  // The edit just before the first failure may be the one that the agent has now come back to.
  const tried = edits.slice(Math.max(0, (all[0]?.editCount ?? 0) - 1), previous);
  const undoing = edits.slice(previous, current).filter((edit) => undoes(edit, tried));
  if (undoing.length === 0) return undefined;
  return match(all, [], `failed ${all.length} times while edits${toFiles(undoing)} undid each other`);
}

/** One error keeps coming back, between slips or progress on others. After attempts at the code, one slip may stand for it. */
export function returningFailure({ attempts, edits }: Situation): Match | undefined {
  const { latest } = attempts;
  if (!latest?.run.failed || latest.isProgress) return undefined;
  const related = attempts.related(latest);
  const same = withCommonError(latest, related);
  const all = oncePerVersion(
    related.filter((each) => each.position >= (same[0]?.position ?? 0) && !each.isProgress),
  );
  const needed = same.slice(1).every(({ isSetUp }) => isSetUp) ? VERSIONS : VERSIONS - 1;
  if (same.length < needed || all.length < VERSIONS) return undefined;
  return match(
    all,
    edits,
    `failed ${all.length} times, ${same.length} of them with an error that keeps coming back,`,
  );
}

export function changingFailures({ attempts, edits, attemptThreshold }: Situation): Match | undefined {
  const all = attempts.latest ? oncePerVersion(attempts.sinceLastSuccess(attempts.latest)) : [];
  const tries = all.filter(({ editCount }) => editCount > 0);
  const setUps = tries.filter(
    (each, index) => each.isSetUp && !tries.slice(0, index).some((earlier) => isSameFailure(earlier, each)),
  );
  if (tries.length - Math.min(setUps.length, FREE_SET_UPS) < attemptThreshold) return undefined;
  return match(all, edits, `failed ${count(all.length, 'time')} with no success`);
}

/** The attempts that show the most persistent of the latest errors. One that made progress on others does not count. */
function withCommonError(latest: Attempt, related: Attempt[]): Attempt[] {
  const stalled = related.filter(({ isProgress }) => !isProgress);
  return latest.failure.errors
    .map((error) => oncePerVersion(stalled.filter(({ failure }) => failure.errors.includes(error))))
    .reduce((most, some) => (some.length > most.length ? some : most), []);
}

function sinceProgress(attempts: Attempt[]): Attempt[] {
  return attempts.slice(
    Math.max(
      0,
      attempts.findLastIndex(({ isProgress }) => isProgress),
    ),
  );
}

function undoes(edit: Edit, tried: Edit[]): boolean {
  const earlier = tried.filter(({ file }) => file === edit.file).flatMap(({ swaps }) => swaps);
  return edit.swaps.some(({ from, to }) =>
    from === undefined
      ? earlier.at(-1)?.to !== to && earlier.some((swap) => swap.from === undefined && swap.to === to)
      : earlier.some((swap) => swap.from === to && swap.to === from),
  );
}

function kindOf({ failure }: Attempt): string {
  return failure.kind ?? 'error';
}

/** The evidence names the check, then `what` it did, then the edits between its attempts. */
function match(attempts: Attempt[], edits: readonly Edit[], what: string): Match {
  // The shortest spelling is the one with the fewest pipes and flags.
  const shortest = attempts
    .map(({ run }) => run.command)
    .reduce((best, each) => (each.length < best.length ? each : best));
  const names = new Set(attempts.map(({ run }) => run.checks.at(-1)?.name));
  const check = `\`${oneLine(shortest, MAX_COMMAND_LENGTH)}\`${names.size > 1 ? ' and other checks' : ''}`;
  const made = edits.slice(attempts[0]?.editCount, attempts.at(-1)?.editCount);
  return {
    since: attempts[0]?.run.time ?? 0,
    evidence: `${check} ${what}${made.length > 0 ? ` across ${describeEdits(made)}` : ''}`,
  };
}

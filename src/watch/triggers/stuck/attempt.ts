import { fileKind } from '../../../repo/git/file-kinds.ts';
import type { Activity, Check, Failure, Run } from '../../activity/activity.ts';
import { covers } from '../../digest/runs/check.ts';

/** One failed run of a check, with its position relative to the edits. */
export interface Attempt {
  run: Run;
  failure: Failure;
  /** Its place among the runs. */
  position: number;
  /** How many edits came before it. */
  editCount: number;
  /** Attempts with the same number tried the same code, though perhaps on another sample. */
  version: number;
  /** It failed less than the attempt before it, or in other places. */
  isProgress: boolean;
  /** The edits before it changed only the check's own script or sample, as when writing a reproduction. */
  isSetUp: boolean;
}

/** An edit to prose, such as notes, does not count as an attempt at a fix. */
export function isCodeEdit(activity: Activity): boolean {
  return activity.type === 'edit' && fileKind(activity.file ?? '') !== 'prose';
}

/** Whether the two runs have a check in common, perhaps narrowed in one of them. */
export function sharesCheck(a: Run, b: Run): boolean {
  const overlap = (one: Check, other: Check) => covers(one, other) || covers(other, one);
  return a.checks.some((one) => b.checks.some((other) => overlap(one, other)));
}

/** One may show more errors than the other, since agents vary how much output they ask for. */
export function isSameFailure(a: Attempt, b: Attempt): boolean {
  const isComparable = (a.failure.isSpecific && b.failure.isSpecific) || sharesCheck(a.run, b.run);
  return isComparable && (isAmong(a.failure, b.failure) || isAmong(b.failure, a.failure));
}

/** Whether `current` is a step forward from the earlier attempts at its check. Returning to an earlier failure is not. */
export function isProgress(current: Attempt, earlier: Attempt[]): boolean {
  const previous = earlier.findLast(({ run }) => hasSameScope(run, current.run));
  if (!previous || previous.version === current.version) return false;
  const isOldState = earlier.some(({ failure }) => stateOf(failure) === stateOf(current.failure));
  return !isOldState && (hasShrunk(previous, current) || hasMoved(previous.failure, current.failure));
}

/** The last attempt on each version of the code: re-runs without an edit count once. */
export function oncePerVersion(attempts: Attempt[]): Attempt[] {
  return attempts.filter(({ version }, index) => version !== attempts[index + 1]?.version);
}

function hasShrunk(previous: Attempt, current: Attempt): boolean {
  const [before, now] = [previous.failure, current.failure];
  // More passes are progress, even beside an old failure or under a runner that stops at the first one.
  if ((now.passedCount ?? 0) > (before.passedCount ?? Infinity)) return true;
  if (before.failedCount && now.failedCount) return now.failedCount < before.failedCount;
  const isCutShorter = now.isPartial && previous.run.command !== current.run.command;
  const survivors = now.errors.filter((error) => before.errors.includes(error));
  return !isCutShorter && now.size < before.size && survivors.length * 2 >= now.errors.length;
}

/** A compiler that now complains only of other files is being followed through a refactoring. */
function hasMoved({ places: before = [] }: Failure, { places: now = [] }: Failure): boolean {
  return before.length > 0 && now.length > 0 && !now.some((place) => before.includes(place));
}

function hasSameScope(a: Run, b: Run): boolean {
  return a.checks.some((one) => b.checks.some((other) => covers(one, other) && covers(other, one)));
}

function isAmong(part: Failure, whole: Failure): boolean {
  if (part.errors.length === 0) return whole.errors.length === 0;
  return part.errors.every((error) => whole.errors.includes(error));
}

function stateOf({ errors, places = [], size, failedCount, passedCount }: Failure): string {
  return [size, failedCount, passedCount, ...errors, ...places].join();
}

import type { Edit, Failure, Run } from '../../activity/activity.ts';
import { covers } from '../../digest/runs/check.ts';
import { type Attempt, isProgress, isSameFailure, sharesCheck } from './attempt.ts';
import { whatChanged } from './own-files.ts';

/** An error that this many checks print on one version of the code, and go on, comes from the machine's set-up. */
const CHECKS_WITH_NOISE = 3;

/** The failed checks that have not passed since, without the errors that are not of the agent's making. */
export class Attempts {
  /** Set if the last activity was an attempt. */
  latest: Attempt | undefined;
  private open: Attempt[] = [];
  /** The checks that passed, or failed less than before. */
  private readonly successes: { run: Run; position: number }[] = [];
  /** Fingerprints of the errors that the old code has too, and of noise. */
  private readonly excused = new Set<string>();
  private position = 0;
  private isStashed = false;

  constructor(private readonly edits: readonly Edit[]) {}

  add(run: Run): void {
    const { effects = [], failure } = run;
    this.position++;
    const wasStashed = this.isStashed && !effects.includes('unstash');
    const isOnOldCode = wasStashed || effects.includes('stash');
    this.isStashed = isOnOldCode && !effects.includes('unstash');
    if (effects.includes('format')) this.open = this.open.filter((each) => !each.failure.needsFormat);
    if (run.checks.length === 0) return;

    if (failure && (isOnOldCode || this.followsRevert(run))) this.excuse(run, failure);
    else if (failure) this.fail(run, failure);
    else if (run.isCheck && !isOnOldCode) this.pass(run);
  }

  /** Called before any other activity. After an edit, a stash that was never popped is no longer the old code. */
  moveOn(isEdit: boolean): void {
    this.latest = undefined;
    if (isEdit) this.isStashed = false;
  }

  /** Whether this run's check has neither passed nor improved since. */
  isUnresolved(run: Run): boolean {
    const attempt = this.open.find((each) => each.run === run);
    return (
      attempt !== undefined &&
      !this.related(attempt).some((later) => later.isProgress && later.position > attempt.position)
    );
  }

  /** The attempts at the same check or failure as this one, itself included. */
  related(attempt: Attempt): Attempt[] {
    return this.open.filter((other) => isRelated(other, attempt));
  }

  /** Failures of this check since it last succeeded in part, and of other checks since any check last succeeded. */
  sinceLastSuccess(latest: Attempt): Attempt[] {
    const anySuccess = this.successes.at(-1)?.position ?? 0;
    const ownSuccess = this.successes.findLast(({ run }) => sharesCheck(run, latest.run))?.position ?? 0;
    return this.open.filter(
      (attempt) => attempt.position >= (isRelated(attempt, latest) ? ownSuccess : anySuccess),
    );
  }

  private pass(run: Run): void {
    const fixed = this.open.filter((attempt) =>
      attempt.run.checks.every((check) => run.checks.some((passed) => covers(passed, check))),
    );
    // The failure is over for every command that showed it.
    this.open = this.open.filter((attempt) => !fixed.some((other) => isSameFailure(other, attempt)));
    this.successes.push({ run, position: this.position });
  }

  private fail(run: Run, whole: Failure): void {
    const errors = whole.errors.filter((error) => !this.excused.has(error));
    if (errors.length === 0 && whole.errors.length > 0) {
      this.pass(run);
      return;
    }

    const editCount = this.edits.length;
    const previous = this.open.findLast((attempt) => sharesCheck(attempt.run, run));
    const changed = whatChanged(run, this.edits, previous?.editCount ?? 0);
    const attempt: Attempt = {
      run,
      failure: { ...whole, errors },
      position: this.position,
      editCount,
      version: previous && changed === 'sample' ? previous.version : editCount,
      isSetUp: previous?.editCount === editCount ? previous.isSetUp : changed !== 'code',
      isProgress: false,
    };
    attempt.isProgress = isProgress(attempt, this.open);
    if (attempt.isProgress) this.successes.push(attempt);
    this.open.push(attempt);
    this.latest = attempt;
    if (!run.failed) this.excuseNoise(attempt);
  }

  /** The check fails without the agent's change too. */
  private excuse(run: Run, { errors }: Failure): void {
    const isOld = (attempt: Attempt) => sharesCheck(attempt.run, run);
    // Agents cut the output of this run short, so that it may name no error.
    const last = errors.length > 0 && run.failure?.isSpecific ? undefined : this.open.findLast(isOld);
    for (const error of [...errors, ...(last?.failure.errors ?? [])]) this.excused.add(error);
    this.open = this.open.filter((attempt) => !isOld(attempt));
  }

  private excuseNoise({ failure, editCount }: Attempt): void {
    const printed = this.open.filter((other) => !other.run.failed && other.editCount === editCount);
    for (const error of failure.errors) {
      const printing = printed.filter((other) => other.failure.errors.includes(error));
      if (new Set(printing.map(({ run }) => run.checks.at(-1)?.name)).size >= CHECKS_WITH_NOISE)
        this.excused.add(error);
    }
  }

  /** The check first failed after the code had been changed, and now runs right after git took a change back. */
  private followsRevert(run: Run): boolean {
    const first = this.open.find((attempt) => sharesCheck(attempt.run, run));
    return Boolean(this.edits.at(-1)?.restores) && first !== undefined && !first.isSetUp;
  }
}

function isRelated(a: Attempt, b: Attempt): boolean {
  return sharesCheck(a.run, b.run) || isSameFailure(a, b);
}

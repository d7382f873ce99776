import { contentId } from '../../base/text/hash.ts';
import { fileKind } from '../../repo/git/file-kinds.ts';
import type { Activity, Edit, Run } from '../activity/activity.ts';
import { covers } from '../digest/runs/check.ts';
import { type Attempt, isProgress, isSameFailure, sharesCheck } from './stuck/attempt.ts';
import { type LoopMatch, RULES } from './stuck/rules.ts';

export interface Loop {
  /**
   * Derived from the failure, not from its start time, so it stays the same when old activities are dropped.
   * The same failure can therefore have the same id again, after a time without a loop.
   */
  id: string;
  /** The latest run that showed the loop. */
  toolUseId: string;
  evidence: string;
}

/** The debugging loop that the agent is in after these activities. Only a pass or progress ends one. */
export function findLoop(activities: Activity[], options: { attemptThreshold: number }): Loop | undefined {
  const tracker = new Tracker(options.attemptThreshold);
  for (const [position, activity] of activities.entries()) {
    if (activity.type === 'run' || isCodeEdit(activity)) tracker.add(activity, position);
  }
  return tracker.loop;
}

/** Whether the code, as last checked, fails. A passing linter after failing tests does not make it right. */
export function isLastCheckFailing(activities: Activity[]): boolean {
  const isCheck = (activity: Activity): activity is Run => activity.type === 'run' && activity.isCheck;
  const upToLastCheck = activities.slice(0, activities.findLastIndex(isCheck) + 1);
  const round = upToLastCheck.slice(upToLastCheck.findLastIndex(isCodeEdit) + 1).filter(isCheck);
  return round.some(
    (run, index) =>
      run.failed && !round.slice(index + 1).some((later) => !later.failed && supersedes(later, run)),
  );
}

/** An edit to prose, such as notes, does not count as an attempt at a fix. */
function isCodeEdit(activity: Activity): boolean {
  return activity.type === 'edit' && fileKind(activity.file ?? '') !== 'prose';
}

/** Whether the pass cancels the failure: it is the same check, or a test run after a failed one-off script. */
function supersedes(passed: Run, failed: Run): boolean {
  return sharesCheck(passed, failed) || passed.checks.some(({ name }) => /test|spec/.test(name));
}

class Tracker {
  private readonly edits: Edit[] = [];
  /** The checks that passed, or failed less than before. */
  private readonly successes: { run: Run; position: number }[] = [];
  /** The failed checks that have neither passed nor improved since. */
  private open: Attempt[] = [];
  private found?: { loop: Loop; latest: Attempt };

  constructor(private readonly attemptThreshold: number) {}

  get loop(): Loop | undefined {
    return this.found && this.open.includes(this.found.latest) ? this.found.loop : undefined;
  }

  add(activity: Activity, position: number): void {
    if (activity.type === 'edit') this.edits.push(activity);
    if (activity.type === 'edit' || !activity.isCheck) return;
    const { failure } = activity;
    if (failure) this.fail({ run: activity, failure, position, editCount: this.edits.length });
    else this.pass(activity, position);
  }

  private pass(run: Run, position: number): void {
    const fixed = this.open.filter((attempt) =>
      attempt.run.checks.every((check) => run.checks.some((passed) => covers(passed, check))),
    );
    // The failure is over for every command that showed it.
    this.open = this.open.filter((attempt) => !fixed.some((other) => isSameFailure(other, attempt)));
    this.successes.push({ run, position });
  }

  private fail(latest: Attempt): void {
    if (isProgress(latest, this.open)) {
      this.open = this.open.filter((attempt) => !isRelated(attempt, latest));
      this.successes.push(latest);
    }
    this.open.push(latest);

    const { edits, attemptThreshold } = this;
    const related = this.open.filter((attempt) => isRelated(attempt, latest));
    const situation = {
      latest,
      related,
      sinceLastSuccess: this.sinceLastSuccess(latest),
      edits,
      attemptThreshold,
    };
    const finding = RULES.map((rule) => rule(situation)).find(Boolean);
    if (!finding) return;
    const loop = { id: this.idOf(finding, latest), toolUseId: latest.run.id, evidence: finding.evidence };
    this.found = { loop, latest };
  }

  /** Failures of this check since it last succeeded in part, and of other checks since any check last succeeded. */
  private sinceLastSuccess(latest: Attempt): Attempt[] {
    const anySuccess = this.successes.at(-1)?.position ?? 0;
    const ownSuccess = this.successes.findLast(({ run }) => sharesCheck(run, latest.run))?.position ?? 0;
    return this.open.filter(
      (attempt) => attempt.position >= (isRelated(attempt, latest) ? ownSuccess : anySuccess),
    );
  }

  /** A loop that overlaps an unresolved loop keeps that loop's id, whichever rule found it. */
  private idOf({ attempts, identity }: LoopMatch, latest: Attempt): string {
    const seenAt = this.found?.latest.position ?? 0;
    if (this.loop && attempts.some(({ position }) => position <= seenAt)) return this.loop.id;
    return contentId([latest.run.checks.at(-1)?.name ?? '', ...identity]);
  }
}

function isRelated(a: Attempt, b: Attempt): boolean {
  return sharesCheck(a.run, b.run) || isSameFailure(a, b);
}

import type { Activity, Complaint, Edit, Miss, Run } from '../../activity/activity.ts';
import { isCodeEdit } from './attempt.ts';
import { Attempts } from './attempts.ts';

/** A complaint, with the number of edits that came before it. */
export type PlacedComplaint = Complaint & { editCount: number };

/** What the rules decide from, right after an activity. Each list is oldest first. */
export interface Situation {
  readonly latest: Activity | undefined;
  readonly attemptThreshold: number;
  /** All edits to code. */
  readonly edits: readonly Edit[];
  readonly attempts: Pick<Attempts, 'latest' | 'related' | 'sinceLastSuccess'>;
  /** Those since the user last said that the fault was gone. */
  readonly complaints: readonly PlacedComplaint[];
  /** The edits that missed. `isOvercome`: a later one to their file has applied. */
  readonly misses: readonly { miss: Miss; isOvercome: boolean }[];
  /** For each push since CI last passed, the first command that showed it failing. */
  readonly ciFailures: readonly Run[];
}

/** Follows the activities in order, and keeps the situation up to date. */
export class History implements Situation {
  latest: Activity | undefined;
  readonly edits: Edit[] = [];
  readonly attempts = new Attempts(this.edits);
  complaints: PlacedComplaint[] = [];
  readonly misses: { miss: Miss; isOvercome: boolean }[] = [];
  ciFailures: Run[] = [];
  /** What is known of CI for the latest push. */
  private ci: Run['ci'];

  constructor(readonly attemptThreshold: number) {}

  add(activity: Activity): void {
    this.latest = activity;
    this.attempts.moveOn(activity.type === 'edit');
    switch (activity.type) {
      case 'edit':
        if (isCodeEdit(activity)) this.edits.push(activity);
        for (const each of this.misses) each.isOvercome ||= each.miss.file === activity.file;
        break;
      case 'miss':
        this.misses.push({ miss: activity, isOvercome: false });
        break;
      case 'complaint':
        this.followUser(activity);
        break;
      case 'run':
        this.followCi(activity);
        this.attempts.add(activity);
    }
  }

  /** Whether the fault that an earlier activity showed still stands. Only the user could tell that of a complaint after an edit. */
  isUnresolved(activity: Activity): boolean {
    switch (activity.type) {
      case 'edit':
        return false;
      case 'miss':
        return this.misses.some(({ miss, isOvercome }) => miss === activity && !isOvercome);
      case 'complaint':
        return this.complaints.at(-1)?.editCount === this.edits.length;
      case 'run':
        return (
          (this.ciFailures.includes(activity) && this.ci !== 'passed in part') ||
          this.attempts.isUnresolved(activity)
        );
    }
  }

  private followUser(complaint: Complaint): void {
    const { kinds } = complaint;
    if (kinds.includes('solved') && !kinds.includes('still')) this.complaints = [];
    if (kinds.some((kind) => kind !== 'solved'))
      this.complaints.push({ ...complaint, editCount: this.edits.length });
  }

  /** One workflow may pass beside another that fails, so such a pass counts only once the push is behind us. */
  private followCi(run: Run): void {
    const { effects = [], ci } = run;
    const hasPassed = ci === 'passed' || (effects.includes('push') && this.ci === 'passed in part');
    if (hasPassed || effects.includes('switch')) this.ciFailures = [];
    if (effects.includes('push') || this.ciFailures.length === 0) this.ci = undefined;
    if (this.ci === 'failed') return;
    if (ci === 'failed') this.ciFailures.push(run);
    this.ci = ci ?? this.ci;
  }
}

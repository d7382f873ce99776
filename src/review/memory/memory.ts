import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import type { Change } from '../../repo/git/change.ts';
import { type Checkout, checkoutOf, fromRoot } from '../../repo/git/checkout.ts';
import { coversKind } from '../findings/kinds.ts';
import { type Finding, unconfirmedIn } from '../findings/report.ts';
import { isAtLeast, type Severity } from '../findings/severity.ts';
import { readCheckout, reviewedRoots, updateCheckout } from './checkouts.ts';
import {
  dismissalsIn,
  type KnownFinding,
  lastReported,
  noteReported,
  readDismissals,
  replaceDismissals,
} from './dismissals.ts';
import { type Entry, readEntries } from './entries.ts';
import { type FinishedReview, recordReview } from './finished-review.ts';
import { movedEntries } from './moved.ts';
import { importLedgers } from './old-ledger.ts';
import { namesIn, openAmong, type OpenFinding, worstFirst } from './open.ts';
import { shelfOf } from './places.ts';
import { type FileStanding, standingOf } from './reviewed.ts';

const MAX_FAULTED_FILES = 50;

type Claim = Pick<Finding, 'id' | 'severity'>;

/** The one owner of what has been reviewed and what is open, as seen from one folder. */
export class Memory {
  private readonly checkout: Checkout;

  constructor(folder: string) {
    this.checkout = checkoutOf(folder);
  }

  /** The checkouts that have had a review. */
  static roots(): string[] {
    return reviewedRoots();
  }

  /** In every project. */
  static dismissals(): KnownFinding[] {
    return readDismissals();
  }

  get root(): string {
    return this.checkout.root;
  }

  /** Call it once the review has ended. A plan is not part of the project, so its findings can only be dismissed. */
  async remember(review: FinishedReview, { isPlan }: { isPlan: boolean }): Promise<void> {
    const { report, startedAt } = review;
    this.noteShown([...report.findings, ...unconfirmedIn(report)]);
    if (report.coverage.models.length === 0) return;
    await importLedgers(this.checkout);
    if (!isPlan) await recordReview(this.checkout, review);
    const serious = isPlan ? [] : report.findings.filter(({ severity }) => isAtLeast(severity, 'high'));
    await updateCheckout(this.checkout, (record) => {
      const files = serious.map(({ file }) => fromRoot(this.checkout, file));
      record.faulted = [...new Set([...files, ...record.faulted])].slice(0, MAX_FAULTED_FILES);
      record.reviewedAt[isPlan ? 'plan' : report.kind] = startedAt;
    });
  }

  /** For each file of a change in this folder, whether a complete review of this kind has read it. */
  async standingOf(change: Change, kind: string): Promise<FileStanding[]> {
    await importLedgers(this.checkout);
    return standingOf(this.checkout, change, kind);
  }

  /** When the last review of this kind began, whatever it read. 0 for never. */
  lastReviewAt(kind: string): number {
    const { reviewedAt } = readCheckout(this.checkout);
    const times = Object.entries(reviewedAt).flatMap(([other, time]) =>
      coversKind(other, kind) ? time : [],
    );
    return Math.max(0, ...times);
  }

  /**
   * The open findings, worst first, with paths from the checkout's root. Either those of the work tree, or those that
   * a change in this folder would publish.
   */
  async open({ change, atLeast = 'low' }: { change?: Change; atLeast?: Severity } = {}): Promise<
    OpenFinding[]
  > {
    const own = await this.entries(change && namesIn(this.checkout, change), { mustBeWhole: true });
    const entries = [...own, ...(await movedEntries(this.checkout, own, change))];
    const severe = entries.filter(({ finding }) => isAtLeast(finding.severity, atLeast));
    const kept = new Set(this.withoutDismissed(severe.map(({ finding }) => finding)));
    return openAmong(
      severe.filter(({ finding }) => kept.has(finding)),
      this.checkout,
      change,
    );
  }

  /** The folder of records and the project's files in which a change can open a finding, or close one of `open`. */
  sourcesOf(open: OpenFinding[]): string[] {
    const names = [...readEntries(this.checkout).map((entry) => entry.path), ...open.map(({ file }) => file)];
    return [shelfOf(this.checkout, 'findings'), ...new Set(names.map((name) => path.join(this.root, name)))];
  }

  /** Whether a critical or high finding is on record that some version of the code would open. */
  async hasSeriousOnRecord(): Promise<boolean> {
    const entries = await this.entries(readCheckout(this.checkout).faulted);
    const findings = entries
      .map(({ finding }) => finding)
      .filter(({ severity }) => isAtLeast(severity, 'high'));
    return this.withoutDismissed(findings).length > 0;
  }

  /** What was reported or dismissed on these files before, so that a finding that comes back can keep its id. */
  async known(files: string[]): Promise<Finding[]> {
    const entries = await this.entries(files.map((name) => fromRoot(this.checkout, name)));
    return [...dismissalsIn(this.checkout), ...entries.map(({ finding }) => finding)].map((finding) => ({
      ...finding,
      file: path.posix.relative(`/${this.checkout.prefix}`, `/${finding.file}`),
    }));
  }

  /** A dismissal does not cover the same claim at a worse severity. */
  withoutDismissed<T extends Claim>(findings: T[]): T[] {
    const dismissals = findings.length > 0 ? dismissalsIn(this.checkout) : [];
    return findings.filter(
      ({ id, severity }) =>
        !dismissals.some((other) => other.id === id && isAtLeast(other.severity, severity)),
    );
  }

  /** Makes these known by their ids. */
  noteShown(findings: Finding[]): void {
    for (const finding of findings)
      noteReported({ ...finding, file: fromRoot(this.checkout, finding.file), root: this.root });
  }

  /** The finding that an id stands for in this checkout or, if it has none such, where it was last shown. */
  async lookUp(given: string): Promise<KnownFinding> {
    const id = given.toLowerCase();
    const entries = (await this.entries()).filter(({ finding }) => finding.id === id);
    const [open] = await openAmong(entries, this.checkout);
    const own = entries
      .sort(worstFirst)
      .find(({ finding }) => !open || finding.severity === open.severity)?.finding;
    const finding = own
      ? { ...own, root: this.root }
      : (lastReported(id) ?? readDismissals().find((other) => other.id === id));
    if (finding) return finding;
    throw new UsageError(
      `No finding has the id "${given}". \`sidecar findings\` lists the open ones, and a held commit shows its own.`,
    );
  }

  /** `severity` is the one that the user had before them, where that is known. */
  async dismiss(ids: string[], severity?: Severity): Promise<KnownFinding[]> {
    const found = await Promise.all([...new Set(ids)].map((id) => this.lookUp(id)));
    const findings = found.map((finding) => ({ ...finding, severity: severity ?? finding.severity }));
    await replaceDismissals(findings, findings);
    return findings;
  }

  async restore(ids: string[]): Promise<KnownFinding[]> {
    const here = new Set(dismissalsIn(this.checkout).map(({ id }) => id));
    const found = await Promise.all(ids.map((id) => this.lookUp(id)));
    const findings = found.map((finding) =>
      here.has(finding.id) ? { ...finding, root: this.root } : finding,
    );
    await replaceDismissals(findings, []);
    return findings;
  }

  private async entries(names?: string[], options?: { mustBeWhole: boolean }): Promise<Entry[]> {
    await importLedgers(this.checkout);
    return readEntries(this.checkout, names, options);
  }
}

import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { projectRecordFile } from '../../base/config/project-records.ts';
import { readRecord } from '../../base/files/records.ts';
import { type Checkout, fromRoot } from '../../repo/git/checkout.ts';
import { coversKind } from '../findings/kinds.ts';
import { findingSchema } from '../findings/report.ts';
import { SECRET_SCAN } from '../findings/secret-findings.ts';
import { anchorOf } from './anchor.ts';
import { readCheckout, updateCheckout } from './checkouts.ts';
import { type Entry, keyOf, updateEntries } from './entries.ts';
import { addSteps, type Step } from './reviewed.ts';

// Format 1 kept a project's last reviews in one ledger, newest first, and knew a file's change only by its lines.

const reviewSchema = z.object({
  kind: z.string(),
  changeId: z.string(),
  startedAt: z.number(),
  complete: z.boolean(),
  files: z.array(z.object({ path: z.string(), id: z.string() })),
  findings: z.array(findingSchema),
});

const ledgerSchema = z.object({ version: z.literal(1), reviews: z.array(reviewSchema) });

type OldReview = z.infer<typeof reviewSchema>;

/** Takes over the ledgers of the checkout's root and of the folder that was asked about. They stay as they are. */
export async function importLedgers(checkout: Checkout): Promise<void> {
  for (const prefix of new Set(['', checkout.prefix])) {
    const file = projectRecordFile(path.join(checkout.root, prefix), 'reviews');
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    const stamp = `${prefix} ${stats?.mtimeMs}`;
    if (!stats || readCheckout(checkout).imported.includes(stamp)) continue;
    await importReviews({ ...checkout, prefix }, readRecord(file, ledgerSchema)?.reviews ?? []);
    await updateCheckout(checkout, ({ imported }) => imported.push(stamp));
  }
}

async function importReviews(checkout: Checkout, reviews: OldReview[]): Promise<void> {
  const entries = reviews.flatMap((review, index) => entriesOf(checkout, review, reviews.slice(0, index)));
  for (const key of new Set(entries.map(keyOf))) {
    await updateEntries(checkout, key, (known) => [
      ...known,
      ...entries.filter(
        (entry) => keyOf(entry) === key && !known.some(({ finding }) => finding.id === entry.finding.id),
      ),
    ]);
  }

  const steps = new Map<string, Step[]>();
  for (const { kind, complete, startedAt, files } of reviews) {
    for (const { path: name, id } of files) {
      const step = { kind, complete, startedAt, before: '', after: '', edits: [], linesId: id };
      steps.set(fromRoot(checkout, name), [...(steps.get(fromRoot(checkout, name)) ?? []), step]);
    }
  }
  await addSteps(checkout, steps);
}

function entriesOf(checkout: Checkout, review: OldReview, later: OldReview[]): Entry[] {
  const { kind, changeId, startedAt, files } = review;
  const superseding = later.filter(
    (other) => other.complete && coversKind(other.kind, kind) && other.changeId !== changeId,
  );
  return review.findings.flatMap((finding) => {
    const own = files.filter((file) => file.path === finding.file);
    const causes = (own.length > 0 ? own : files).map((file) => file.path);
    const anchor = anchorOf(finding);
    const isCleared = superseding.some((other) =>
      causes.every((name) => other.files.some((file) => file.path === name)),
    );
    if (!anchor || isCleared || kind === 'plan' || finding.foundBy.includes(SECRET_SCAN)) return [];
    const file = fromRoot(checkout, finding.file);
    return {
      finding: { ...finding, file },
      kind,
      foundAt: startedAt,
      reportedAt: startedAt,
      causes: causes.map((name) => ({ path: fromRoot(checkout, name), before: '?', textId: '?' })),
      path: file,
      anchor,
    };
  });
}

import * as z from 'zod';
import { projectRecordFile } from '../../base/config/project-records.ts';
import { readRecord, updateRecord } from '../../base/files/records.ts';
import { type Change, changeId, type FileChange, fileChangeId } from '../../repo/git/change.ts';
import { type Finding, findingSchema, type Report } from '../findings/report.ts';

// The ledger records what models have reviewed in a project, file by file and by content. A review of the working tree
// therefore still counts when only part of it is committed, or when the commit is later pushed.

const MAX_REVIEWS = 100;
const MAX_FILES = 10_000;

const entrySchema = z.object({
  kind: z.string(),
  changeId: z.string(),
  startedAt: z.number(),
  complete: z.boolean(),
  files: z.array(z.object({ path: z.string(), id: z.string() })),
  findings: z.array(findingSchema),
});

const ledgerSchema = z.object({ version: z.literal(1), reviews: z.array(entrySchema) });

type Entry = z.infer<typeof entrySchema>;

/** Newest first. */
export type Ledger = Entry[];

export function readLedger(root: string, kind?: string): Ledger {
  const reviews = readRecord(projectRecordFile(root, 'reviews'), ledgerSchema)?.reviews ?? [];
  return reviews.filter((review) => kind === undefined || [kind, 'all'].includes(review.kind));
}

export async function addToLedger(
  change: Change,
  { kind, coverage, findings }: Report,
  startedAt: number,
): Promise<void> {
  const files = change.files.map((file) => ({ path: file.path, id: fileChangeId(file) }));
  const entry = entrySchema.parse({
    kind,
    changeId: changeId(change),
    startedAt,
    complete: coverage.complete,
    files,
    findings,
  });
  await updateRecord(projectRecordFile(change.root, 'reviews'), ledgerSchema, (current) => {
    let room = MAX_FILES;
    const earlier = (current?.reviews ?? [])
      .slice(0, MAX_REVIEWS)
      .filter((review) => (room -= review.files.length) > 0);
    return { version: 1 as const, reviews: [entry, ...earlier] };
  });
}

/** Whether a complete review has covered each of these file changes. An incomplete review does not count. */
export function isReviewed(ledger: Ledger, files: FileChange[]): boolean {
  const reviewed = new Set(
    ledger.flatMap((review) => (review.complete ? review.files.map(({ id }) => id) : [])),
  );
  return files.every((file) => reviewed.has(fileChangeId(file)));
}

/** When each path last had a complete review, whatever its content was then. */
export function reviewTimes(ledger: Ledger): Map<string, number> {
  const complete = ledger.filter((review) => review.complete).reverse();
  return new Map(complete.flatMap(({ files, startedAt }) => files.map(({ path }) => [path, startedAt])));
}

/**
 * Findings on files that are still as they were reviewed. A complete review of a different change supersedes older
 * ones, since the fix may lie in another file; asking again about the same change cannot clear a finding.
 */
export function openFindings(ledger: Ledger, change: Change): Finding[] {
  const current = new Set(change.files.map(fileChangeId));
  const currentId = changeId(change);
  const latestCompleteChange = new Map<string, string>();
  const open = new Map<string, Finding>();
  for (const review of ledger) {
    const unchanged = review.files.filter(
      ({ id }) => current.has(id) && (latestCompleteChange.get(id) ?? review.changeId) === review.changeId,
    );
    if (review.complete) for (const { id } of unchanged) latestCompleteChange.set(id, review.changeId);
    for (const finding of review.findings) {
      if (review.changeId === currentId || unchanged.some(({ path }) => path === finding.file))
        open.set(finding.id, finding);
    }
  }
  return [...open.values()];
}

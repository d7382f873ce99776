import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, updateDecisions, writeRecord } from '../../base/files/records.ts';
import { type Checkout, checkoutOf, fromRoot } from '../../repo/git/checkout.ts';
import { type Finding, findingSchema } from '../findings/report.ts';
import { SECRET_SCAN } from '../findings/secret-findings.ts';

const FINDING_ID = /^[0-9a-f]{8}$/;

const knownFindingSchema = findingSchema.extend({ root: z.string() });
const reportedSchema = z.object({ version: z.literal(1), finding: knownFindingSchema });
const dismissalsSchema = z.object({ version: z.literal(1), findings: z.array(knownFindingSchema) });

export type KnownFinding = z.infer<typeof knownFindingSchema>;

/** So that the user can dismiss it by its id from any folder. */
export function noteReported(finding: KnownFinding): void {
  const record = { version: 1, finding: knownFindingSchema.parse(finding) };
  writeRecord(statePath('findings', `${finding.id}.json`), record);
}

/** As it was last shown, in whichever project. */
export function lastReported(id: string): KnownFinding | undefined {
  return FINDING_ID.test(id)
    ? readRecord(statePath('findings', `${id}.json`), reportedSchema)?.finding
    : undefined;
}

/** Dismissals are the user's decisions, so they are never pruned. */
export function readDismissals(): KnownFinding[] {
  return readRecord(statePath('dismissed.json'), dismissalsSchema)?.findings ?? [];
}

/** A dismissed secret hit applies everywhere, since its id is of the value. Any other applies in its own checkout. */
export function dismissalsIn(checkout: Checkout): Finding[] {
  return readDismissals().flatMap((finding) => {
    if (finding.foundBy.includes(SECRET_SCAN)) return finding;
    const place = finding.root.startsWith(checkout.root) && checkoutOf(finding.root);
    return place && place.root === checkout.root ? { ...finding, file: fromRoot(place, finding.file) } : [];
  });
}

export async function replaceDismissals(removed: KnownFinding[], added: KnownFinding[]): Promise<void> {
  const isRemoved = ({ id, root, foundBy }: KnownFinding) =>
    removed.some(
      (finding) =>
        finding.id === id &&
        (foundBy.includes(SECRET_SCAN) || checkoutOf(finding.root).root === checkoutOf(root).root),
    );
  await updateDecisions(statePath('dismissed.json'), dismissalsSchema, (current) => ({
    version: 1 as const,
    findings: [...(current?.findings ?? []).filter((finding) => !isRemoved(finding)), ...added],
  }));
}

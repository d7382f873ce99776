import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { UsageError } from '../../base/errors.ts';
import { readRecord, updateDecisions, writeRecord } from '../../base/files/records.ts';
import { type Finding, findingSchema } from '../findings/report.ts';
import { SECRET_SCAN } from '../findings/secret-findings.ts';

const FINDING_ID = /^[0-9a-f]{8}$/;

const knownFindingSchema = findingSchema.extend({ root: z.string() });
const reportedSchema = z.object({ version: z.literal(1), finding: knownFindingSchema });
const dismissalsSchema = z.object({ version: z.literal(1), findings: z.array(knownFindingSchema) });

export type KnownFinding = z.infer<typeof knownFindingSchema>;

/** Records the findings shown to the user, so that they can dismiss one by its id from any folder. */
export function noteReported(root: string, findings: Finding[]): void {
  for (const finding of findings) {
    const record = { version: 1, finding: { ...finding, root } };
    writeRecord(statePath('findings', `${finding.id}.json`), record);
  }
}

/** Dismissals are the user's decisions, so they are never pruned. */
export function readDismissals(): KnownFinding[] {
  return readRecord(statePath('dismissed.json'), dismissalsSchema)?.findings ?? [];
}

/** A dismissed secret hit applies in every project. Any other dismissal applies only in its own project. */
export function dismissalsIn(root: string): KnownFinding[] {
  return readDismissals().filter((finding) => finding.root === root || finding.foundBy.includes(SECRET_SCAN));
}

export function withoutDismissed<T extends { id: string }>(root: string, findings: T[]): T[] {
  const dismissed = new Set(dismissalsIn(root).map(({ id }) => id));
  return findings.filter(({ id }) => !dismissed.has(id));
}

export async function dismiss(ids: string[]): Promise<KnownFinding[]> {
  const findings = [...new Set(ids)].map(lookUp);
  await replace(findings, findings);
  return findings;
}

export async function restore(ids: string[]): Promise<KnownFinding[]> {
  const findings = ids.map(lookUp);
  await replace(findings, []);
  return findings;
}

async function replace(removed: KnownFinding[], added: KnownFinding[]): Promise<void> {
  await updateDecisions(statePath('dismissed.json'), dismissalsSchema, (current) => ({
    version: 1 as const,
    findings: [
      ...(current?.findings ?? []).filter(
        ({ id, root }) => !removed.some((finding) => finding.id === id && finding.root === root),
      ),
      ...added,
    ],
  }));
}

export function lookUp(given: string): KnownFinding {
  const id = given.toLowerCase();
  const reported = FINDING_ID.test(id)
    ? readRecord(statePath('findings', `${id}.json`), reportedSchema)
    : undefined;
  const finding = reported?.finding ?? readDismissals().find((dismissed) => dismissed.id === id);
  if (finding) return finding;
  throw new UsageError(
    `No finding has the id "${given}". Copy the 8 characters that a review or a held commit shows beside it.`,
  );
}

import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { listFolder } from '../../base/files/folders.ts';
import { readRecord, updateRecord } from '../../base/files/records.ts';
import type { Checkout } from '../../repo/git/checkout.ts';
import { findingSchema } from '../findings/report.ts';
import { isAtLeast } from '../findings/severity.ts';
import { anchorSchema } from './anchor.ts';
import { recordOf, shelfOf } from './places.ts';

// The findings that no review has cleared. Whether one is open is asked of a version of the code, and never stored.

/** The key of the record that holds the findings on files which their review's change did not touch. */
export const ELSEWHERE = '';
const MAX_ENTRIES = 200;

const entrySchema = z.object({
  /** Its `file` starts at the checkout's root, as all paths here do. */
  finding: findingSchema,
  /** Its quote was not found in the code. */
  unconfirmed: z.boolean().optional(),
  kind: z.string(),
  /** When it was first reported. */
  foundAt: z.number(),
  /** When the review that last reported it began. */
  reportedAt: z.number(),
  /** The reviewed files that it is about: its own or, if the change did not touch that, all of them. */
  causes: z.array(z.object({ path: z.string(), before: z.string(), textId: z.string() })),
  /** The file whose content decides whether it is open. */
  path: z.string(),
  /** Without one, it is open only while that file is as it was reviewed. */
  anchor: anchorSchema.optional(),
});

const recordSchema = z.object({ version: z.literal(1), entries: z.array(entrySchema) });

export type Entry = z.infer<typeof entrySchema>;

export function keyOf({ finding, causes }: Entry): string {
  return causes.some((cause) => cause.path === finding.file) ? finding.file : ELSEWHERE;
}

/**
 * The entries that are about any of these files, or with no names all of them. With `mustBeWhole`, a damaged record
 * throws, so that it cannot pass for one without findings.
 */
export function readEntries(checkout: Checkout, names?: string[], { mustBeWhole = false } = {}): Entry[] {
  const shelf = shelfOf(checkout, 'findings');
  const files = names
    ? [...new Set([...names, ELSEWHERE])].map((name) => recordOf(checkout, 'findings', name))
    : listFolder(shelf).flatMap((name) => (name.endsWith('.json') ? path.join(shelf, name) : []));
  const entries = files.flatMap((file) => {
    const record = readRecord(file, recordSchema);
    if (record || !mustBeWhole || !fs.existsSync(file)) return record?.entries ?? [];
    throw new UsageError(`A record of findings is damaged. Delete ${file} and review again.`);
  });
  if (!names) return entries;
  const wanted = new Set(names);
  return entries.filter(
    ({ finding, causes }) => wanted.has(finding.file) || causes.some((cause) => wanted.has(cause.path)),
  );
}

/** Past the limit, mild and superseded entries go first. */
export async function updateEntries(
  checkout: Checkout,
  key: string,
  change: (entries: Entry[]) => Entry[],
): Promise<void> {
  const weight = ({ finding, anchor }: Entry) =>
    2 * Number(isAtLeast(finding.severity, 'high')) + Number(!!anchor);
  await updateRecord(recordOf(checkout, 'findings', key), recordSchema, (record) => ({
    version: 1 as const,
    entries: change(record?.entries ?? [])
      .sort((a, b) => weight(b) - weight(a) || b.reportedAt - a.reportedAt)
      .slice(0, MAX_ENTRIES),
  }));
}

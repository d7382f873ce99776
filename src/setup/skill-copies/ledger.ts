import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, updateRecord } from '../../base/files/records.ts';
import { HOST_NAMES } from '../../hosts/installers.ts';

// The ledger of copies is separate from the install records, because a user-wide install gets copies in projects too.

const copySchema = z.object({
  host: z.enum(HOST_NAMES),
  project: z.string().optional(),
  /** Checksums of what we wrote there: the new contents and, after an update, the previous ones. */
  checksums: z.array(z.string()),
  createdFolders: z.array(z.string()),
});

const ledgerSchema = z.object({ version: z.literal(1), copies: z.record(z.string(), copySchema) });

export type Copy = z.infer<typeof copySchema>;

/** The copies that sidecar made, keyed by folder. */
export function recordedCopies(): Map<string, Copy> {
  return new Map(Object.entries(readRecord(ledgerFile(), ledgerSchema)?.copies ?? {}));
}

/** Pass undefined to remove the folder from the ledger. */
export async function recordCopy(folder: string, copy: Copy | undefined): Promise<void> {
  await updateRecord(ledgerFile(), ledgerSchema, (current) => {
    const others = Object.entries(current?.copies ?? {}).filter(([other]) => other !== folder);
    return {
      version: 1 as const,
      copies: { ...Object.fromEntries(others), ...(copy && { [folder]: copy }) },
    };
  });
}

function ledgerFile(): string {
  return statePath('skill-copies.json');
}

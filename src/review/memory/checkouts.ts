import fs from 'node:fs';
import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { listFolder } from '../../base/files/folders.ts';
import { readRecord, updateRecord } from '../../base/files/records.ts';
import type { Checkout } from '../../repo/git/checkout.ts';
import { recordOf } from './places.ts';

const checkoutSchema = z.object({
  version: z.literal(1),
  root: z.string(),
  /** When the last review of each kind began. */
  reviewedAt: z.record(z.string(), z.number()),
  /** The files of the latest critical and high findings, newest first, so that a moved one can be looked for. */
  faulted: z.array(z.string()),
  /** The ledgers of format 1 that have been taken over, each by its folder and time. */
  imported: z.array(z.string()),
});

type CheckoutRecord = z.infer<typeof checkoutSchema>;

export function readCheckout(checkout: Checkout): CheckoutRecord {
  return readRecord(recordOf(checkout, 'checkouts', checkout.root), checkoutSchema) ?? blank(checkout);
}

export async function updateCheckout(
  checkout: Checkout,
  change: (record: CheckoutRecord) => void,
): Promise<void> {
  await updateRecord(
    recordOf(checkout, 'checkouts', checkout.root),
    checkoutSchema,
    (record = blank(checkout)) => {
      change(record);
      return record;
    },
  );
}

/** The root of every checkout that has had a review and still exists. */
export function reviewedRoots(): string[] {
  return listFolder(statePath('memory'))
    .flatMap((id) =>
      listFolder(statePath('memory', id, 'checkouts')).map((name) =>
        statePath('memory', id, 'checkouts', name),
      ),
    )
    .flatMap((file) => (file.endsWith('.json') && readRecord(file, checkoutSchema)?.root) || [])
    .filter((root) => fs.existsSync(root));
}

function blank({ root }: Checkout): CheckoutRecord {
  return { version: 1, root, reviewedAt: {}, faulted: [], imported: [] };
}

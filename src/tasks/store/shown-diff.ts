import * as z from 'zod';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import type { Material } from '../../review/material/index.ts';
import { taskFile } from './store.ts';

const lineSchema = z.object({
  type: z.enum(['added', 'removed', 'context']),
  line: z.number(),
  text: z.string(),
});
const diffSchema = z.object({
  version: z.literal(1),
  files: z.array(z.object({ path: z.string(), heading: z.string(), lines: z.array(lineSchema) })),
});

export type ShownFile = z.infer<typeof diffSchema>['files'][number];

/**
 * Saves a task's change as the model saw it, redacted. The working tree may have changed by the time the user looks.
 */
export function saveShownDiff(taskId: string, { sections }: Material): void {
  const record = {
    version: 1,
    files: sections.map(({ path, heading, shown }) => ({ path, heading, lines: shown })),
  };
  writeRecord(taskFile(taskId, 'diff.json'), record);
}

export function readShownDiff(taskId: string): ShownFile[] {
  return readRecord(taskFile(taskId, 'diff.json'), diffSchema)?.files ?? [];
}

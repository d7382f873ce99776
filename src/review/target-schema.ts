import * as z from 'zod';
import { targetSchema } from '../repo/git/target-schema.ts';

export const reviewTargetSchema = z.union([
  targetSchema,
  z.object({ kind: z.literal('documents'), paths: z.array(z.string().min(1)) }),
  z.object({ kind: z.literal('plan'), text: z.string() }),
]);

export type ReviewTarget = z.infer<typeof reviewTargetSchema>;

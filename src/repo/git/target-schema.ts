import * as z from 'zod';

const pathList = z.array(z.string().min(1)).optional();

export const targetSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('working-tree'), paths: pathList }),
  z.object({ kind: z.literal('staged') }),
  z.object({ kind: z.literal('base'), ref: z.string().min(1), paths: pathList }),
  z.object({ kind: z.literal('commit'), ref: z.string().min(1) }),
  z.object({
    kind: z.literal('command'),
    command: z.string().min(1),
    /** Which repository is meant, if the command publishes from several. */
    root: z.string().optional(),
    /** The ids of earlier commits to look at with it, oldest first. */
    alongWith: z.array(z.string().regex(/^[\da-f]+$/)).optional(),
  }),
]);

/** Which change to look at. */
export type Target = z.infer<typeof targetSchema>;

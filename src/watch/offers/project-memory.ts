import * as z from 'zod';
import { projectRecordFile } from '../../base/config/project-records.ts';
import { readRecord, updateRecord } from '../../base/files/records.ts';
import { pastOffersSchema } from '../triggers/pacing.ts';

const MAX_OFFERS = 200;

const memorySchema = pastOffersSchema.extend({
  version: z.literal(1),
  /** Automatic runs wait until then, unless the model or budget that they failed with has changed. */
  pausedUntil: z.number(),
  pausedWith: z.string(),
  pausedFor: z.string().optional(),
  /** Each BMAD document as it was when a check was last offered. */
  documents: z.record(z.string(), z.object({ lines: z.array(z.string()), announcedAt: z.number() })),
});

/** What the hooks have offered in a project, and any pause. It says nothing of what has been reviewed. */
export type ProjectMemory = z.infer<typeof memorySchema>;

export function readProjectMemory(root: string): ProjectMemory {
  return readRecord(projectRecordFile(root, 'hooks'), memorySchema) ?? blank();
}

export async function updateProjectMemory(
  root: string,
  change: (memory: ProjectMemory) => void,
): Promise<void> {
  await updateRecord(projectRecordFile(root, 'hooks'), memorySchema, (memory = blank()) => {
    change(memory);
    const { offers, reviewOffers } = memory;
    return {
      ...memory,
      offers: offers.slice(0, MAX_OFFERS),
      reviewOffers: reviewOffers?.slice(0, MAX_OFFERS),
    };
  });
}

function blank(): ProjectMemory {
  return {
    version: 1,
    offers: [],
    declinedAt: { local: 0, remote: 0 },
    pausedUntil: 0,
    pausedWith: '',
    documents: {},
  };
}

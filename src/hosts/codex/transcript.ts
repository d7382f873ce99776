import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import type { Entry } from '../../models/context/conversation.ts';
import { entriesOf, itemSchema } from './items.ts';
import { rolloutLines } from './rollout.ts';

const timestamp = z.string().transform((text) => Date.parse(text) || undefined);

const rowSchema = z.discriminatedUnion('type', [
  // A compaction by the provider is encrypted and has no message. It is skipped, and the older rows are read instead.
  z.object({ type: z.literal('compacted'), timestamp, payload: z.object({ message: z.string().min(1) }) }),
  z.object({
    type: z.literal('event_msg'),
    timestamp,
    payload: z.discriminatedUnion('type', [
      z.object({ type: z.literal('item_completed'), item: itemSchema }),
      z.object({ type: z.literal('thread_rolled_back'), num_turns: z.number() }),
      z.object({ type: z.literal('turn_aborted') }),
    ]),
  }),
]);

/** The conversation as the agent now sees it, newest first. */
export function* readTranscript(file: string): Generator<Entry, void> {
  let undoneTurns = 0;
  for (const line of rolloutLines(file)) {
    const row = rowSchema.safeParse(parseJson(line)).data;
    if (!row) continue;
    const time = row.timestamp;
    if (row.type === 'compacted') {
      if (undoneTurns > 0) continue;
      yield { type: 'summary', text: row.payload.message, time };
      return;
    }
    const event = row.payload;
    if (event.type === 'thread_rolled_back') {
      undoneTurns += event.num_turns;
    } else if (undoneTurns > 0) {
      if (event.type === 'item_completed' && event.item.type === 'UserMessage') undoneTurns--;
    } else if (event.type === 'turn_aborted') {
      yield { type: 'notice', text: 'The turn was interrupted.', time };
    } else {
      yield* entriesOf(event.item).map((entry) => ({ ...entry, time }));
    }
  }
}

import fs from 'node:fs';
import * as z from 'zod';
import { linesBackward, readSpan } from '../../base/files/lines.ts';
import { parseJson } from '../../base/files/records.ts';

// A rollout is Codex's transcript of one thread: a line of JSON for each thing that happened.

const executionSchema = z.object({
  payload: z.object({
    item: z.object({ type: z.literal('CommandExecution'), id: z.string(), exit_code: z.number() }),
  }),
});

/** Newest first. The file is read from its end, and only as far as the caller iterates. */
export function* rolloutLines(file: string): Generator<string, void> {
  const fd = fs.openSync(file, 'r');
  try {
    for (const span of linesBackward(fd)) yield readSpan(fd, span).toString();
  } finally {
    fs.closeSync(fd);
  }
}

/** Reads a command's exit code, which hook payloads lack. Undefined for a thread that keeps no rollout. */
export function exitCodeOf(file: string, callId: string): number | undefined {
  if (!fs.existsSync(file)) return undefined;
  for (const line of rolloutLines(file)) {
    const item = line.includes(callId)
      ? executionSchema.safeParse(parseJson(line)).data?.payload.item
      : undefined;
    if (item?.id === callId) return item.exit_code;
  }
  return undefined;
}

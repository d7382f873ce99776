import * as z from 'zod';
import { readSpan, type Span } from '../../../base/files/lines.ts';
import { parseJson } from '../../../base/files/records.ts';

export type Row = z.infer<typeof rowSchema>;
export type Block = z.infer<typeof blockSchema>;

/** Longer lines are skipped, because parsing takes several times a line's size in memory. */
const MAX_LINE_BYTES = 32 * 1024 * 1024;

/** Concurrent writers sometimes leave two records on one line. */
const BETWEEN_RECORDS = /(?<=\})(?=\{")/;

/** Parses one line. It usually holds one row, none if it is metadata or damaged, and rarely several. */
export function readRows(fd: number, line: Span): Row[] {
  if (line.end - line.start > MAX_LINE_BYTES) return [];
  const text = readSpan(fd, line).toString().trim();
  const whole = parseJson(text);
  const records = whole === undefined ? text.split(BETWEEN_RECORDS).map(parseJson) : [whole];
  return records.flatMap((record) => rowSchema.safeParse(record).data ?? []);
}

/** The format is undocumented and keeps changing, so a field of an unknown shape is dropped and its row is kept. */
function lenient<T extends z.ZodType>(schema: T) {
  return schema.optional().catch(undefined);
}

/** Content is a string or a list of blocks; blocks of other kinds, such as thinking, are dropped. */
function contentOf<T>(block: z.ZodType<T>) {
  return z
    .preprocess(
      (value) => (typeof value === 'string' ? [{ type: 'text', text: value }] : value),
      z.array(lenient(block)),
    )
    .transform((blocks) => blocks.filter((known) => known !== undefined))
    .catch([]);
}

const textBlock = z.object({ type: z.literal('text'), text: z.string() });
const mediaBlock = z.object({ type: z.enum(['image', 'document']) });

const blockSchema = z.discriminatedUnion('type', [
  textBlock,
  mediaBlock,
  z.object({
    type: z.literal('tool_use'),
    id: z.string(),
    name: z.string(),
    input: z.record(z.string(), z.unknown()).catch({}),
  }),
  z.object({
    type: z.literal('tool_result'),
    tool_use_id: z.string(),
    content: contentOf(z.discriminatedUnion('type', [textBlock, mediaBlock])),
    is_error: lenient(z.boolean()),
  }),
]);

const rowSchema = z.object({
  uuid: z.string(),
  parentUuid: lenient(z.string()),
  type: z.string(),
  timestamp: lenient(z.string()),
  cwd: lenient(z.string()),
  agentId: lenient(z.string()),
  isSidechain: lenient(z.boolean()),
  isMeta: lenient(z.boolean()),
  isCompactSummary: lenient(z.boolean()),
  toolUseResult: lenient(z.object({ interrupted: z.boolean() })),
  message: lenient(
    z.object({ id: lenient(z.string()), model: lenient(z.string()), content: contentOf(blockSchema) }),
  ),
  /** What the user typed while the agent was working. */
  attachment: lenient(z.object({ type: z.literal('queued_command'), prompt: contentOf(blockSchema) })),
  compactMetadata: lenient(
    z.object({ preservedSegment: z.object({ headUuid: z.string(), tailUuid: z.string() }) }),
  ),
});

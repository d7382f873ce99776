import * as z from 'zod/mini';

/** The stored summary of what happened: an edit, a command run, an edit that missed, or a user's complaint. The triggers decide from these. */
export type Activity = z.infer<typeof activitySchema>;
export type Edit = z.infer<typeof editSchema>;
export type Run = z.infer<typeof runSchema>;
export type Miss = z.infer<typeof missSchema>;
export type Complaint = z.infer<typeof complaintSchema>;
export type Check = z.infer<typeof checkSchema>;
export type Failure = z.infer<typeof failureSchema>;

/** The id is the host's id of the tool call, so all activities of one command share it. */
const call = { id: z.string(), time: z.number() };

const editSchema = z.object({
  type: z.literal('edit'),
  ...call,
  /** Absolute. Absent when a shell command edited files that it does not name. */
  file: z.optional(z.string()),
  /** Lines added plus lines removed; an estimate for a shell command. */
  lines: z.number(),
  /** Hashes of the replaced text and of its replacement. `from` is absent when the whole file was written. */
  swaps: z.array(z.object({ from: z.optional(z.string()), to: z.string() })),
  excerpt: z.string(),
  /** Set when git put the file back as it was. */
  restores: z.optional(z.boolean()),
});

const checkSchema = z.object({
  /** Without flags and pipes: `npm test`, `go vet`, `node app.js`. */
  name: z.string(),
  /** The files, folders or tests that it was narrowed to. */
  targets: z.array(z.string()),
});

const failureSchema = z.object({
  /** Fingerprints of the distinct error lines. */
  errors: z.array(z.string()),
  /** How many failing tests the output names, or else how many error lines it has. */
  size: z.number(),
  /** Whether the errors name a cause, rather than only say that something failed. */
  isSpecific: z.boolean(),
  /** Whether the output went through a filter such as `tail`, which may have dropped errors. */
  isPartial: z.boolean(),
  /** The tool's own totals, where it prints them. */
  failedCount: z.optional(z.number()),
  passedCount: z.optional(z.number()),
  /** Such as `TypeError` or `TS2345`. */
  kind: z.optional(z.string()),
  /** Fingerprints of the files that a compiler's errors name. */
  places: z.optional(z.array(z.string())),
  /** Set when running the formatter mends it. */
  needsFormat: z.optional(z.boolean()),
  /** The start and the end of the output. */
  output: z.string(),
});

const runSchema = z.object({
  type: z.literal('run'),
  ...call,
  command: z.string(),
  failed: z.boolean(),
  /** Whether it tells if the code works: a test, build, lint or type check, or the program itself. */
  isCheck: z.boolean(),
  checks: z.array(checkSchema),
  /** Without `failed`, it is one that the command only printed, one on the old code, or one in CI. */
  failure: z.optional(failureSchema),
  effects: z.optional(z.array(z.enum(['push', 'stash', 'unstash', 'format', 'switch']))),
  /** What the command showed of CI. One run is only a part of it. */
  ci: z.optional(z.enum(['failed', 'passed', 'passed in part'])),
});

/** An edit that was refused, because the text to replace is not in the file. */
const missSchema = z.object({ type: z.literal('miss'), ...call, file: z.string(), excerpt: z.string() });

/** As in hooks/complaints.txt. */
export const COMPLAINT_KINDS = ['error', 'still', 'broken', 'hint', 'solved'] as const;

const complaintSchema = z.object({
  type: z.literal('complaint'),
  ...call,
  /** Its place among all of the conversation's prompts. */
  number: z.number(),
  kinds: z.array(z.enum(COMPLAINT_KINDS)),
  /** Only the lines that report the fault. */
  lines: z.array(z.string()),
  /** Fingerprints of the pasted error lines. */
  errors: z.array(z.string()),
});

export const activitySchema = z.discriminatedUnion('type', [
  editSchema,
  runSchema,
  missSchema,
  complaintSchema,
]);

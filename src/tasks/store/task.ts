import * as z from 'zod';
import { usageSchema } from '../../models/core/usage.ts';
import { callerSchema, jobSchema } from './job.ts';

export const STATUSES = ['running', 'complete', 'error', 'timeout', 'aborted', 'crashed'] as const;

/** While the worker lives it is the only writer of this record, so no lock is needed. */
export const taskSchema = z.object({
  version: z.literal(1),
  taskId: z.string(),
  status: z.enum(STATUSES),
  job: jobSchema,
  project: z.string(),
  caller: callerSchema,
  trigger: z.string(),
  /** The task started without asking the user, so the budget applies. */
  automatic: z.boolean(),
  worker: z.object({ pid: z.number(), startedAt: z.string() }),
  createdAt: z.number(),
  deadline: z.number(),
  lastActivityAt: z.number(),
  endedAt: z.number().optional(),
  progress: z.string(),
  waitingForUser: z.boolean().optional(),
  /** How many notes in the task's inbox the worker has handled. */
  notesHandled: z.number().optional(),
  warnings: z.array(z.string()),
  /** Why the status is not `complete`. */
  error: z.string().optional(),
  /** The error was bad input or config rather than a failure. */
  isUsageError: z.boolean().optional(),
  usage: usageSchema,
});

export type Task = z.infer<typeof taskSchema>;
export type Status = Task['status'];

/** The status and reason of a task that was ended from outside. */
export const INTERRUPTIONS = {
  aborted: 'The task was aborted.',
  timeout: 'The task passed its time limit. Resume it with a longer timeout.',
  crashed: 'The worker process died before it had finished. Resume it to go on.',
} as const;

export type Interruption = keyof typeof INTERRUPTIONS;

export function interrupted(task: Task, status: Interruption): Task {
  return { ...task, status, error: INTERRUPTIONS[status], endedAt: Date.now() };
}

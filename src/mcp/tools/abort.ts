import * as z from 'zod';
import { abortTask } from '../../tasks/lifecycle.ts';
import { statusOf } from '../../tasks/results.ts';
import { defineTool } from './tool.ts';

export const abort = defineTool({
  name: 'sidecar_abort',
  description: 'Stop a running task. What it has produced stays readable.',
  annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: true, openWorldHint: false },
  input: { taskId: z.string() },
  run: async ({ taskId }) => statusOf(await abortTask(taskId)),
});

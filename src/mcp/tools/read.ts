import * as z from 'zod';
import { pageOf } from '../../base/text/pages.ts';
import { getTask } from '../../tasks/lifecycle.ts';
import { READ_MODES, readResult } from '../../tasks/results.ts';
import { defineTool, LOCAL } from './tool.ts';

export const read = defineTool({
  name: 'sidecar_read',
  description: "Read one page of a task's summary (default), conversation or metadata.",
  annotations: LOCAL,
  input: {
    taskId: z.string(),
    mode: z.enum(READ_MODES).optional(),
    cursor: z.string().optional().describe('The nextCursor of the last page.'),
  },
  run({ taskId, mode = 'summary', cursor }) {
    const task = getTask(taskId);
    return {
      taskId,
      status: task.status,
      error: task.error,
      mode,
      ...pageOf(readResult(task, mode), cursor),
    };
  },
});

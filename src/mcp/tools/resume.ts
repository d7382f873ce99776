import * as z from 'zod';
import { overviewOf } from '../../tasks/results.ts';
import { resumeTask } from '../../tasks/spawn.ts';
import { launchInput } from './launch.ts';
import { ASKS_MODEL, defineTool } from './tool.ts';

export const resume = defineTool({
  name: 'sidecar_resume',
  description: 'Pick up a task that failed, crashed, timed out or was aborted. It keeps its taskId.',
  annotations: ASKS_MODEL,
  input: { taskId: z.string(), timeout: launchInput.timeout },
  run: async ({ taskId, timeout }) => overviewOf(await resumeTask(taskId, timeout)),
});

import * as z from 'zod';
import { followUpJob } from '../../tasks/ask-job.ts';
import { getTask } from '../../tasks/lifecycle.ts';
import { launch, launchInput } from './launch.ts';
import { ASKS_MODEL, defineTool } from './tool.ts';

export const followUp = defineTool({
  name: 'sidecar_continue',
  description: 'Ask a follow-up on an ended task, with its history and permissions. It is a new task.',
  annotations: ASKS_MODEL,
  input: {
    taskId: z.string(),
    prompt: z.string(),
    model: z.string().optional().describe('Hand the conversation to another model.'),
    wait: launchInput.wait,
    timeout: launchInput.timeout,
  },
  run(args, call) {
    const task = getTask(args.taskId);
    return launch(followUpJob(task, args), { ...args, project: task.project }, call, task);
  },
});

import * as z from 'zod';
import { listTasks } from '../../tasks/lifecycle.ts';
import { overviewOf } from '../../tasks/results.ts';
import { STATUSES } from '../../tasks/store/task.ts';
import { projectDir } from './launch.ts';
import { defineTool, LOCAL } from './tool.ts';

export const list = defineTool({
  name: 'sidecar_list',
  description: "List this project's tasks, newest first.",
  annotations: LOCAL,
  input: {
    status: z.enum(STATUSES).optional(),
    all: z.boolean().optional().describe('Include other projects.'),
    limit: z.int().positive().max(100).optional().describe('Default 20.'),
  },
  run: ({ status, all, limit = 20 }) => ({
    tasks: listTasks({ status, limit, project: all ? undefined : projectDir() }).map(overviewOf),
  }),
});

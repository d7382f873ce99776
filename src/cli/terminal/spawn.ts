import { type Origin, spawnTask } from '../../tasks/spawn.ts';
import type { Job } from '../../tasks/store/job.ts';
import type { Task } from '../../tasks/store/task.ts';
import { showTask } from '../../ui/show-task.ts';
import { note } from './output.ts';

/** Starts a task and, if it is interactive, opens it in the page. */
export async function spawnAndShow(job: Job, origin: Origin): Promise<Task> {
  const task = await spawnTask(job, origin);
  if (job.interactive) note(await showTask(task.taskId));
  return task;
}

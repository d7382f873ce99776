import type { Command } from 'commander';
import { abortTask } from '../../tasks/lifecycle.ts';
import { statusOf } from '../../tasks/results.ts';
import { print, printJson } from '../terminal/output.ts';

export function define(command: Command): void {
  command
    .argument('<task>', 'the task id')
    .option('--json', 'print as JSON')
    .action(async (taskId: string, { json }: { json?: boolean }) => {
      const task = await abortTask(taskId);
      if (json) printJson(statusOf(task));
      else
        print(
          task.status === 'aborted' ? `Aborted ${taskId}.` : `${taskId} had already ended as ${task.status}.`,
        );
    });
}

import { type Command, Option } from 'commander';
import { getTask } from '../../tasks/lifecycle.ts';
import { READ_MODES, type ReadMode, readResult } from '../../tasks/results.ts';
import { note, print, printJson, printVerbatim } from '../terminal/output.ts';

export function define(command: Command): void {
  command
    .argument('<task>', 'the task id')
    .addOption(new Option('--mode <mode>', 'what to print').choices(READ_MODES).default('summary'))
    .option('--json', 'print as JSON')
    .action((taskId: string, { mode, json }: { mode: ReadMode; json?: boolean }) => {
      const task = getTask(taskId);
      const text = readResult(task, mode);
      if (json) {
        printJson({ taskId, status: task.status, error: task.error, mode, text });
        return;
      }
      if (text) (mode === 'summary' ? print : printVerbatim)(text);
      if (task.status === 'running')
        note(`The task is still running. \`sidecar status ${taskId} --wait\` waits for it.`);
      if (task.error) note(`The task ended as ${task.status}. ${task.error}`);
    });
}

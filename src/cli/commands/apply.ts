import type { Command } from 'commander';
import { bulletList, count, oneLine } from '../../base/text/plain.ts';
import { applyTask } from '../../tasks/apply.ts';
import { EXIT, note, print, printJson } from '../terminal/output.ts';

export function define(command: Command): void {
  command
    .argument('<task>', 'the id of a Build or Chat task')
    .option('--json', 'print the outcome as JSON')
    .action(async (taskId: string, { json }: { json?: boolean }) => {
      const result = await applyTask(taskId);
      const files = result.files.map((file) => oneLine(file));
      if (result.outcome === 'conflict') process.exitCode = EXIT.failed;
      if (json) printJson({ taskId, ...result });
      else if (result.outcome === 'conflict')
        note(
          `sidecar: the patch conflicts with your files, so nothing was changed.\n${result.reason}\nHave it redone with \`sidecar continue ${taskId}\`.`,
        );
      else if (files.length === 0) print('The task changed no files.');
      else if (result.outcome === 'present') print('Your files already have these changes.');
      else print(`Changed ${count(files.length, 'file')}:\n${bulletList(files, Infinity)}`);
    });
}

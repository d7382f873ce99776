import type { Command } from 'commander';
import { getTask } from '../../tasks/lifecycle.ts';
import { openInBrowser } from '../../ui/browser.ts';
import { addressOf, ensureServer } from '../../ui/running.ts';
import { note, print, printJson } from '../terminal/output.ts';

export function define(command: Command): void {
  command
    .argument('[task]', 'the task to show first')
    .option('--no-open', 'only print the address')
    .option('--json', 'print as JSON')
    .action(async (taskId: string | undefined, { open, json }: { open: boolean; json?: boolean }) => {
      const task = taskId === undefined ? undefined : getTask(taskId);
      const server = await ensureServer();
      const url = addressOf(server, task?.taskId);
      if (json) printJson({ url, pid: server.process.pid });
      else print(url);
      if (open && !(await openInBrowser(url, task?.taskId)))
        note('No browser could be opened. Open this address in one, or set BROWSER.');
    });
}

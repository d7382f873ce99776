import { type Command, Option } from 'commander';
import { formatDuration } from '../../base/text/duration.ts';
import { count } from '../../base/text/plain.ts';
import type { Report } from '../../review/findings/report.ts';
import { listTasks } from '../../tasks/lifecycle.ts';
import { overviewOf, readReport } from '../../tasks/results.ts';
import { type Status, STATUSES } from '../../tasks/store/task.ts';
import { wholeNumber } from '../terminal/options.ts';
import { note, print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

interface Flags {
  status?: Status;
  here?: boolean;
  limit: number;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .addOption(new Option('--status <status>', 'only tasks in this state').choices(STATUSES))
    .option('--here', 'only tasks of this folder')
    .option('--limit <n>', 'at most this many', wholeNumber, 20)
    .option('--json', 'print as JSON')
    .action(({ status, here, limit, json }: Flags) => {
      const tasks = listTasks({ status, limit, project: here ? process.cwd() : undefined }).map((task) => ({
        ...overviewOf(task),
        report: task.status === 'running' ? undefined : readReport(task),
      }));
      if (json) {
        printJson({ tasks: tasks.map(({ report, ...task }) => ({ ...task, verdict: report?.verdict })) });
        return;
      }
      if (tasks.length === 0) {
        note('No tasks. `sidecar review` or `sidecar start --prompt TEXT` starts one.');
        return;
      }
      const rows = tasks.map((task) => [
        task.taskId,
        task.status,
        `${formatDuration(Date.now() - Date.parse(task.createdAt))} ago`,
        task.models.join(', ') || '-',
        task.report ? `${task.title}: ${verdictText(task.report)}` : task.title,
      ]);
      print(table([['TASK', 'STATUS', 'STARTED', 'MODEL', 'ABOUT'], ...rows]));
    });
}

function verdictText({ verdict, findings, coverage }: Report): string {
  if (verdict !== 'findings') return verdict;
  return count(findings.length, 'finding') + (coverage.complete ? '' : ', incomplete');
}

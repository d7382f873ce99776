import type { Command } from 'commander';
import { formatDuration } from '../../base/text/duration.ts';
import { paragraphs } from '../../base/text/template.ts';
import { formatUsage } from '../../models/core/usage.ts';
import { getTask, waitForTask } from '../../tasks/lifecycle.ts';
import { readResult, statusOf, type TaskStatus } from '../../tasks/results.ts';
import { patchText } from '../terminal/follow.ts';
import { wholeNumber } from '../terminal/options.ts';
import { EXIT, printJson, printVerbatim } from '../terminal/output.ts';
import { requestText } from '../terminal/requests.ts';
import { columnsOf, wrapText } from '../terminal/wrap.ts';

export function define(command: Command): void {
  command
    .argument('<task>', 'the task id')
    .option('--wait [seconds]', 'wait until the task ends, or at most this long', (text) =>
      text === '0' ? 0 : wholeNumber(text),
    )
    .option('--json', 'print as JSON')
    .action(async (taskId: string, { wait, json }: { wait?: number | true; json?: boolean }) => {
      const task = wait
        ? await waitForTask(taskId, { timeoutMs: wait === true ? Infinity : wait * 1000 })
        : getTask(taskId);
      const summary = task.status === 'running' ? undefined : readResult(task, 'summary');
      if (json) printJson({ ...statusOf(task), summary });
      else printVerbatim(paragraphs(describe(statusOf(task)), summary && wrap(summary)));
      if (wait && task.error) process.exitCode = EXIT.failed;
    });
}

function describe(task: TaskStatus): string {
  const { status, elapsedSeconds, progress, secondsSinceActivity = 0, error, warnings = [], usage } = task;
  const state = [
    `${status} after ${formatDuration(elapsedSeconds * 1000)}: ${task.title}`,
    progress && `${progress} (${formatDuration(secondsSinceActivity * 1000)} ago)`,
    error,
    ...warnings,
  ];
  const requests = (task.requests ?? []).map((request) => requestText(task.taskId, request));
  const outcome = [
    patchText(task),
    // Usage is recorded only when a model request's tool calls have ended, so zero means "not known yet".
    usage.inputTokens > 0 && formatUsage(usage),
  ];
  return [wrap(...state), ...requests, wrap(...outcome)].filter(Boolean).join('\n');
}

function wrap(...lines: (string | false | undefined)[]): string {
  return wrapText(lines.filter(Boolean).join('\n'), columnsOf(process.stdout));
}

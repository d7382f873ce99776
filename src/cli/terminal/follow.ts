import { formatDuration } from '../../base/text/duration.ts';
import { count, oneLine } from '../../base/text/plain.ts';
import { abortTask, waitForTask, type WaitOptions } from '../../tasks/lifecycle.ts';
import { pendingRequests } from '../../tasks/requests/store.ts';
import { readResult, statusOf, type TaskStatus } from '../../tasks/results.ts';
import type { Task } from '../../tasks/store/task.ts';
import { EXIT, note, print, printJson, printVerbatim } from './output.ts';
import { canPrompt, promptFor, requestText } from './requests.ts';

const CLEAR_LINE = '\r\u001B[K';

/** Waits for a task that this command started, with live progress and its requests in a terminal. Ctrl-C aborts it. */
export async function follow({ taskId, createdAt }: Task): Promise<Task> {
  const live = process.stderr.isTTY && process.env.TERM !== 'dumb';
  const interrupt = new AbortController();
  process.once('SIGINT', () => interrupt.abort());

  const seen = new Set<string>();
  const nextRequest = () => pendingRequests(taskId).find(({ requestId }) => !seen.has(requestId));
  const options: WaitOptions = {
    signal: interrupt.signal,
    stopIf: () => nextRequest() !== undefined,
    onProgress({ progress }) {
      const line = `${formatDuration(Date.now() - createdAt)}  ${progress}`;
      if (live) process.stderr.write(CLEAR_LINE + oneLine(line, (process.stderr.columns || 80) - 1));
    },
  };
  for (;;) {
    const { status } = await waitForTask(taskId, options);
    if (live) process.stderr.write(CLEAR_LINE);
    if (status !== 'running' || interrupt.signal.aborted) break;
    const request = nextRequest();
    if (!request) continue;
    seen.add(request.requestId);
    if (!canPrompt()) printVerbatim(requestText(taskId, request, process.stderr), process.stderr);
    else if (!(await promptFor(taskId, request))) break;
  }
  const task = await abortTask(taskId);
  for (const warning of task.warnings) note(`sidecar: ${warning}`);
  return task;
}

export interface DeliveryFlags {
  detach?: boolean;
  json?: boolean;
}

/** Waits for a new task and prints its answer. With `detach`, prints its id at once instead. */
export async function deliver(started: Task, { detach, json }: DeliveryFlags): Promise<void> {
  if (detach && json) {
    printJson(statusOf(started));
    return;
  }
  if (detach) {
    print(started.taskId);
    return;
  }
  const task = await follow(started);
  const summary = readResult(task, 'summary');
  if (json) printJson({ ...statusOf(task), summary });
  else if (summary) print(summary);
  const patch = patchText(statusOf(task));
  if (patch && !json) note(patch);
  reportFailure(task);
}

export function patchText({ patch }: TaskStatus): string | undefined {
  if (!patch) return undefined;
  const next = patch.applied ? 'It has been applied.' : `Apply it with \`${patch.applyWith}\`.`;
  return `The patch changes ${count(patch.files.length, 'file')}. ${next}`;
}

export function reportFailure({ taskId, status, error, isUsageError }: Task): void {
  if (error === undefined) return;
  note(isUsageError ? `sidecar: ${error}` : `sidecar: task ${taskId} ended as ${status}. ${error}`);
  process.exitCode = isUsageError ? EXIT.usage : EXIT.failed;
}

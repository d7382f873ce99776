import { pageOf } from '../../base/text/pages.ts';
import { headAndTail } from '../../base/text/plain.ts';
import { abortTask, waitForTask } from '../../tasks/lifecycle.ts';
import { type Dialog, offerRequest } from '../../tasks/requests/offer.ts';
import { pendingRequests, type Request } from '../../tasks/requests/store.ts';
import { readResult, statusOf } from '../../tasks/results.ts';
import type { Task } from '../../tasks/store/task.ts';
import type { Call } from './tool.ts';
import WAITING from './waiting.md';

export const DEFAULT_WAIT_SECONDS = 45;

/** Some hosts drop a result that takes a minute. */
export const MAX_WAIT_SECONDS = 55;

/** Ids of the requests already reported to the agent, so that each one interrupts only one wait. */
const reported = new Set<string>();
const isNew = ({ requestId }: Request) => !reported.has(requestId);

const MAX_PREVIEW_LENGTH = 2000;

/**
 * Waits for a task's end or its next request, and gives its status. With `true`, it waits as long as the host allows.
 * If the user interrupts the wait, the task stops: nobody would hear its result.
 */
export async function waitFor(taskId: string, seconds: number | true, call: Call): Promise<object> {
  const { signal, reportProgress, dialog, mayWaitLong } = call;
  const isOpenEnded = seconds === true && mayWaitLong;
  const task = await waitForTask(taskId, {
    timeoutMs: isOpenEnded
      ? Infinity
      : Math.min(seconds === true ? Infinity : seconds, MAX_WAIT_SECONDS) * 1000,
    signal,
    onProgress: ({ progress }) => reportProgress(progress),
    stopIf: () => pendingRequests(taskId).some(isNew),
  });
  if (call.isInterrupted()) return statusOf(await abortTask(taskId));
  if (task.status === 'running') return runningStatus(task, dialog);
  const { text: summary, nextCursor } = pageOf(readResult(task, 'summary'));
  return { ...statusOf(task), summary, nextCursor };
}

function runningStatus(task: Task, dialog: Dialog | undefined): object {
  const { requests, ...rest } = statusOf(task);
  if (!requests) return rest;
  for (const request of requests.filter(isNew)) {
    reported.add(request.requestId);
    // If the host's dialog fails, the user can still answer in the page or the terminal.
    if (dialog) offerRequest(task.taskId, request, dialog).catch(() => undefined);
  }
  return { ...rest, requests: requests.map(shortened), next: WAITING.trim() };
}

function shortened(request: Request): Request {
  return request.type === 'write'
    ? { ...request, preview: headAndTail(request.preview, MAX_PREVIEW_LENGTH) }
    : request;
}

import { readRecord } from '../base/files/records.ts';
import { readText } from '../base/files/text.ts';
import { oneLine } from '../base/text/plain.ts';
import type { Usage } from '../models/core/usage.ts';
import { type Report, reportSchema } from '../review/findings/report.ts';
import { readPatchRecord } from './build/store.ts';
import { pendingRequests, type Request } from './requests/store.ts';
import { readConversation, renderConversation } from './store/conversation.ts';
import { modelsOf } from './store/job.ts';
import { taskFile } from './store/store.ts';
import type { Status, Task } from './store/task.ts';

export const READ_MODES = ['summary', 'conversation', 'metadata'] as const;
export type ReadMode = (typeof READ_MODES)[number];

export interface TaskOverview {
  taskId: string;
  status: Status;
  title: string;
  models: string[];
  project: string;
  createdAt: string;
}

export interface TaskStatus extends TaskOverview {
  elapsedSeconds: number;
  progress?: string;
  secondsSinceActivity?: number;
  verdict?: Report['verdict'];
  error?: string;
  warnings?: string[];
  /** The requests that are waiting for the user's answer. */
  requests?: Request[];
  patch?: { files: string[]; applied: boolean; applyWith: string };
  usage: Usage;
}

export function overviewOf({ taskId, status, job, project, createdAt }: Task): TaskOverview {
  return {
    taskId,
    status,
    title: job.type === 'ask' ? oneLine(job.prompt, 80) : `${job.kind} review`,
    models: modelsOf(job),
    project,
    createdAt: new Date(createdAt).toISOString(),
  };
}

export function statusOf(task: Task): TaskStatus {
  const secondsSince = (time: number) => Math.round(((task.endedAt ?? Date.now()) - time) / 1000);
  return {
    ...overviewOf(task),
    elapsedSeconds: secondsSince(task.createdAt),
    ...(task.status === 'running'
      ? {
          progress: task.progress,
          secondsSinceActivity: secondsSince(task.lastActivityAt),
          requests: requestsOf(task),
        }
      : { verdict: readReport(task)?.verdict, error: task.error, patch: patchOf(task) }),
    warnings: task.warnings.length > 0 ? task.warnings : undefined,
    usage: task.usage,
  };
}

function requestsOf({ taskId }: Task): TaskStatus['requests'] {
  const requests = pendingRequests(taskId);
  return requests.length > 0 ? requests : undefined;
}

function patchOf({ taskId }: Task): TaskStatus['patch'] {
  const { files = [], applied = false } = readPatchRecord(taskId) ?? {};
  return files.length > 0 ? { files, applied, applyWith: `sidecar apply ${taskId}` } : undefined;
}

/** The summary is empty until the task has ended. */
export function readResult(task: Task, mode: ReadMode): string {
  switch (mode) {
    case 'summary':
      return readText(taskFile(task.taskId, 'summary.md')) ?? '';
    case 'conversation':
      return renderConversation(readConversation(task.taskId));
    case 'metadata':
      return JSON.stringify(task, null, 2);
  }
}

export function readReport({ taskId }: Task): Report | undefined {
  return readRecord(taskFile(taskId, 'report.json'), reportSchema);
}

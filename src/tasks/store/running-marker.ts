import fs from 'node:fs';
import path from 'node:path';
import { statePath } from '../../base/config/paths.ts';
import { listFolder } from '../../base/files/folders.ts';
import { writePrivate } from '../../base/files/records.ts';
import { checkoutOf } from '../../repo/git/checkout.ts';
import { inertLine } from '../../review/formats/inert.ts';
import { type Job, modelsOf } from './job.ts';
import type { Task } from './task.ts';

// A plain file for each task that is asking a model, so that hooks/statusline.sh can show it without starting Node.

const SUFFIX = '.running';
const MAX_LABEL_LENGTH = 60;

/** Writes three lines: the worker and its times, what to show, and the checkout. */
export function markRunning({ taskId, job, project, worker, createdAt, deadline }: Task): void {
  if (modelsOf(job).length === 0) return;
  const [began, ends] = [createdAt, deadline].map((time) => Math.floor(time / 1000));
  const lines = [
    `${worker.pid} ${began} ${ends} ${worker.startedAt}`,
    labelOf(job),
    checkoutOf(project).root,
  ];
  writePrivate(markerOf(taskId), `${lines.join('\n')}\n`);
}

export function unmarkRunning(taskId: string): void {
  fs.rmSync(markerOf(taskId), { force: true });
}

/** Oldest first. The marker of a killed worker stays until its task is next read. */
export function markedTaskIds(): string[] {
  return listFolder(statePath('statusline'))
    .filter((name) => name.endsWith(SUFFIX))
    .map((name) => path.basename(name, SUFFIX))
    .sort();
}

export function labelOf(job: Job): string {
  const models = modelsOf(job).join(', ');
  return inertLine(
    job.type === 'ask' ? `asking ${models}` : `${job.kind} review by ${models}`,
    MAX_LABEL_LENGTH,
  );
}

function markerOf(taskId: string): string {
  return statePath('statusline', taskId + SUFFIX);
}

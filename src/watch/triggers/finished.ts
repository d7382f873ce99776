import path from 'node:path';
import { count } from '../../base/text/plain.ts';
import { fileKind } from '../../repo/git/file-kinds.ts';
import type { Activity, Edit } from '../activity/activity.ts';
import { isLastCheckFailing } from './last-check.ts';

/** A change of this many lines is worth a review, however few edits made it. */
const LARGE_CHANGE_LINES = 50;
const MAX_NAMED_FILES = 3;

export type NamedEdit = Edit & { file: string };

export interface FinishedWork {
  toolUseId: string;
  evidence: string;
}

/** The edits to code since a moment; none while the last check fails, since the work is then not done. */
export function codeEdits(activities: Activity[], since: number): NamedEdit[] {
  return isLastCheckFailing(activities) ? [] : namedEdits(activities, since).filter(isCode);
}

export function namedEdits(activities: Activity[], since: number): NamedEdit[] {
  return activities.flatMap((activity) => {
    if (activity.type !== 'edit' || activity.file === undefined || activity.time <= since) return [];
    return { ...activity, file: activity.file };
  });
}

export function isCode({ file }: NamedEdit): boolean {
  return fileKind(file) === 'code';
}

/** Whether these edits add up to something worth a review. */
export function findFinishedWork(
  edits: NamedEdit[],
  { editThreshold }: { editThreshold: number },
): FinishedWork | undefined {
  const last = edits.at(-1);
  const lines = linesOf(edits);
  if (!last || (edits.length < editThreshold && lines < LARGE_CHANGE_LINES)) return undefined;
  const files = [...new Set(edits.map(({ file }) => file))];
  const where =
    files.length > MAX_NAMED_FILES
      ? count(files.length, 'file')
      : files.map((file) => path.basename(file)).join(', ');
  return {
    toolUseId: last.id,
    evidence: `${count(edits.length, 'edit')} changed about ${count(lines, 'line')} of code in ${where}`,
  };
}

export function linesOf(edits: { lines: number }[]): number {
  return edits.reduce((sum, { lines }) => sum + lines, 0);
}

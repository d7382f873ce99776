import { SEVERITIES } from '../../review/findings/severity.ts';
import { Memory } from '../../review/memory/memory.ts';
import { isFolding, readInbox } from '../../tasks/inbox.ts';
import { answersTo } from '../../tasks/requests/store.ts';
import { readReport, readResult, statusOf } from '../../tasks/results.ts';
import { readConversation } from '../../tasks/store/conversation.ts';
import { readDraft } from '../../tasks/store/draft.ts';
import { readShownDiff } from '../../tasks/store/shown-diff.ts';
import type { Task } from '../../tasks/store/task.ts';
import type { Finding, TaskRow, TaskView } from '../api.ts';
import { turnsOf } from './turns.ts';

const MAX_NAMED_FILES = 3;

export function taskRow(task: Task): TaskRow {
  const status = statusOf(task);
  const needsUser =
    task.status === 'running' && (task.waitingForUser === true || status.requests !== undefined);
  const report = readReport(task);
  const findings = new Memory(task.project)
    .withoutDismissed(report?.findings ?? [])
    .toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const named = report?.coverage.reviewed ?? status.patch?.files ?? [];
  // The diff is much larger than the report, so it is read only when nothing else names the files.
  const changed = named.length > 0 ? named : readShownDiff(task.taskId).map(({ path }) => path);
  const files = [...new Set([...findings.map(({ file }) => file), ...changed])];
  return {
    ...status,
    type: task.job.type,
    trigger: task.trigger,
    needsUser,
    files: files.slice(0, MAX_NAMED_FILES),
    fileCount: files.length,
    severities: findings.map(({ severity }) => severity),
  };
}

export function taskView(task: Task): TaskView {
  const { taskId, job, status } = task;
  const inbox = readInbox(taskId);
  const row = taskRow(task);
  const report = readReport(task);
  const isRunning = status === 'running';
  return {
    ...row,
    ...(isRunning && job.interactive && { talk: isFolding(task, inbox) ? 'folding' : 'open' }),
    turns: job.type === 'ask' ? turnsOf(job.prompt, readConversation(taskId), inbox) : [],
    draft: isRunning && !task.waitingForUser ? readDraft(taskId) : '',
    requests: (row.requests ?? []).map((request) => ({ ...request, answers: answersTo(request) })),
    comments: inbox.filter((note) => note.type === 'comment'),
    report,
    dismissed: dismissedAmong(report?.findings ?? [], task.project),
    folded: status === 'complete' && job.interactive ? readResult(task, 'summary') : undefined,
  };
}

function dismissedAmong(findings: Finding[], project: string): string[] {
  const kept = new Memory(project).withoutDismissed(findings);
  return findings.filter((finding) => !kept.includes(finding)).map(({ id }) => id);
}

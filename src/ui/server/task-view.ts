import { Memory } from '../../review/memory/memory.ts';
import { isFolding, readInbox } from '../../tasks/inbox.ts';
import { answersTo } from '../../tasks/requests/store.ts';
import { readReport, readResult, statusOf } from '../../tasks/results.ts';
import { readConversation } from '../../tasks/store/conversation.ts';
import { readDraft } from '../../tasks/store/draft.ts';
import type { Task } from '../../tasks/store/task.ts';
import type { Finding, TaskRow, TaskView } from '../api.ts';
import { turnsOf } from './turns.ts';

export function taskRow(task: Task): TaskRow {
  const status = statusOf(task);
  const needsUser =
    task.status === 'running' && (task.waitingForUser === true || status.requests !== undefined);
  return { ...status, type: task.job.type, trigger: task.trigger, needsUser };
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

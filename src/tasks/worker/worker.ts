import { loadSettings } from '../../base/config/load.ts';
import { pruneState } from '../../base/config/retention.ts';
import { messageOf, UsageError } from '../../base/errors.ts';
import { writePrivate } from '../../base/files/records.ts';
import { oneLine } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import { keepFirstDefault } from '../../models/catalog/auto-model.ts';
import type { EngineEvent } from '../../models/core/engine.ts';
import { addUsage } from '../../models/core/usage.ts';
import { redact } from '../../repo/secrets/redact.ts';
import { loadExtensions, react } from '../../team/extensions/registry.ts';
import { readPatchRecord } from '../build/store.ts';
import { GRACE_MS } from '../lifecycle.ts';
import { waitForTurn } from '../queue.ts';
import { notifyWebhook } from '../requests/webhook.ts';
import { overviewOf } from '../results.ts';
import { whyOverBudget } from '../spend/budget.ts';
import { logSpend } from '../spend/log.ts';
import { appendConversation } from '../store/conversation.ts';
import { Draft } from '../store/draft.ts';
import type { Job } from '../store/job.ts';
import { isAlive } from '../store/process.ts';
import type { ActivityReader, Run, RunResult } from '../store/run.ts';
import { findTask, isTaskId, taskFile } from '../store/store.ts';
import { type Interruption, interrupted } from '../store/task.ts';
import { LiveRecord } from './live-record.ts';

/** While the activity stays the same, the record is rewritten no more often than this. */
const HEARTBEAT_MS = 1000;

/** Runs a job to its end and records how it ended. The caller exits afterwards, whatever is still pending. */
export async function runWorker(taskId: string, job: Job, readActivity: ActivityReader): Promise<void> {
  const record = new LiveRecord(taskId);
  const { project, trigger, deadline, automatic } = record.task;
  const { signal, givenUp } = watchForInterruption(deadline);

  const warn = (warning: string) =>
    record.update({ warnings: [...new Set([...record.task.warnings, warning])] });
  const setChatState: Run['setChatState'] = (state) =>
    record.update({
      ...state,
      ...(state.waitingForUser && { progress: 'waiting for the user in the page' }),
    });
  const draft = new Draft(taskId);

  const onEvent = (event: EngineEvent) => {
    const { task } = record;
    switch (event.type) {
      case 'warning':
        warn(event.warning);
        return;
      case 'draft':
        if (job.type === 'ask') draft.update(event.text);
        return;
      case 'messages':
        draft.clear();
        appendConversation(taskId, event.model, event.messages);
        return;
      case 'usage':
        logSpend({ taskId, model: event.model, trigger, usage: event.usage });
        record.updateSoon({ usage: addUsage(task.usage, event.usage) });
        return;
      case 'activity': {
        const progress = oneLine(`${event.model}: ${event.activity}`, 160);
        const shouldRecord = progress !== task.progress || Date.now() - task.lastActivityAt > HEARTBEAT_MS;
        if (shouldRecord) record.updateSoon({ progress, lastActivityAt: Date.now() });
      }
    }
  };

  try {
    const settings = loadSettings(project);
    const { config } = settings;
    keepFirstDefault(config);
    await waitForTurn(taskId, config.budget.parallelTasks, signal, () =>
      record.update({ progress: 'waiting for other tasks to end' }),
    );
    const whyStop = automatic ? () => whyOverBudget(config.budget) : undefined;
    const run = {
      ...record.task,
      config,
      readActivity,
      warn,
      setChatState,
      channel: {
        maxSteps: config.budget.stepsPerTask,
        deadline,
        stallSeconds: config.stallSeconds,
        signal,
        onEvent,
        whyStop,
      },
    };
    const { summary, error } = await Promise.race([runJob(job, run), givenUp]);
    const ending = signal.aborted
      ? interrupted(record.task, signal.reason as Interruption)
      : { status: error ? ('error' as const) : ('complete' as const), error };
    const result = {
      taskId,
      project,
      status: ending.status,
      error: ending.error,
      summary,
      usage: record.task.usage,
    };
    const { context = '' } = signal.aborted
      ? {}
      : await react(await loadExtensions(settings), 'onTaskFinished', result, project);
    writePrivate(taskFile(taskId, 'summary.md'), paragraphs(summary, await redact(context)));
    record.update({ ...ending, endedAt: Date.now() });
  } catch (error) {
    const isUsageError = error instanceof UsageError;
    if (signal.aborted) record.update(interrupted(record.task, signal.reason as Interruption));
    else
      record.update({
        status: 'error',
        error: await redact(messageOf(error)),
        isUsageError,
        endedAt: Date.now(),
      });
  }
  pruneState(['answers', 'findings', 'memory', 'projects', 'spend', 'statusline']);
  pruneState(['tasks'], (name) => name === taskId || isStillNeeded(name));
  await notifyWebhook(
    { event: 'finished', taskId, status: record.task.status },
    `${record.task.status}: ${overviewOf(record.task).title}`,
  );
}

/** Keeps a task from being pruned while it runs, or while it has an unapplied patch, which exists nowhere else. */
function isStillNeeded(name: string): boolean {
  if (!isTaskId(name)) return false;
  const patch = readPatchRecord(name);
  const worker = findTask(name)?.worker;
  return (patch?.applied === false && patch.files.length > 0) || (worker !== undefined && isAlive(worker));
}

async function runJob(job: Job, run: Run): Promise<RunResult> {
  return job.type === 'ask'
    ? (await import('./run-ask.ts')).runAsk(job, run)
    : (await import('./run-review.ts')).runReview(job, run);
}

/**
 * The signal fires at the deadline or on an abort. `givenUp` resolves shortly after, in case the job ignores the
 * signal.
 */
function watchForInterruption(deadline: number): { signal: AbortSignal; givenUp: Promise<RunResult> } {
  const controller = new AbortController();
  const interrupt = (status: Interruption) => () => controller.abort(status);
  setTimeout(interrupt('timeout'), deadline - Date.now());
  process.on('SIGTERM', interrupt('aborted'));
  const givenUp = new Promise<RunResult>((resolve) => {
    controller.signal.addEventListener('abort', () => setTimeout(resolve, GRACE_MS / 2, { summary: '' }));
  });
  return { signal: controller.signal, givenUp };
}

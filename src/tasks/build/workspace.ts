import fs from 'node:fs';
import path from 'node:path';
import type { ToolExecutionOptions, ToolSet } from 'ai';
import { UsageError } from '../../base/errors.ts';
import type { AskJob } from '../store/job.ts';
import type { Run } from '../store/run.ts';
import { findTask } from '../store/store.ts';
import { applyPatch } from './apply-patch.ts';
import NOT_CARRIED from './prompts/not-carried.md';
import { requireRepository } from './repository.ts';
import { runCommand } from './run-command.ts';
import { savePatch } from './save-patch.ts';
import { readPatchRecord, removeWorktree, sweepWorktrees, worktreeDir } from './store.ts';
import { createWorktree, type Worktree } from './worktree.ts';
import { writeTools } from './write-tools.ts';

export interface Workspace {
  /** The folder that the model works in. */
  root: string;
  tools: ToolSet;
  /** What the model must be told about its files. */
  notice?: string;
}

/** Runs `use` in a copy of the project, and leaves only a patch behind. */
export async function withWorkspace<T>(
  job: AskJob,
  run: Run,
  use: (space: Workspace) => Promise<T>,
): Promise<T> {
  const { taskId, project, channel } = run;
  const remove = () => {
    // If the task was resumed, the folder now belongs to the new worker.
    if (findTask(taskId)?.worker.pid === process.pid) removeWorktree(taskId);
  };
  remove();
  sweepWorktrees();
  // An aborted worker may exit without waiting for its job.
  process.once('exit', remove);
  try {
    const user = await requireRepository(project);
    const worktree = await createWorktree(user, worktreeDir(taskId), channel.signal);
    const notice = await applyEarlierPatch(worktree, run);
    await savePatch(worktree, run);
    const root = path.join(worktree.repo.root, path.relative(user.root, fs.realpathSync.native(project)));
    fs.mkdirSync(root, { recursive: true });

    // The patch is saved after every step, so that it survives however the task ends.
    const save = (file?: string) =>
      savePatch(
        worktree,
        run,
        file ? [path.relative(worktree.repo.root, file).replaceAll(path.sep, '/')] : [],
      );
    const commands = job.agent?.abilities.commands;
    const tools = {
      ...writeTools(root, run, { asksFirst: job.writes === 'asking', save }),
      ...(commands?.length === 0 ? {} : { run_command: runCommand(root, run, { commands, save }) }),
    };
    const queue = new Queue();
    const result = await use({ root, notice, tools: queue.serialise(tools) });
    await queue.last;
    return result;
  } finally {
    process.off('exit', remove);
    remove();
  }
}

/**
 * Applies earlier work: a resumed task's own patch, or the previous task's for a follow-up. Returns a notice for the
 * model if the patch no longer applies.
 */
async function applyEarlierPatch({ repo }: Worktree, { taskId, warn }: Run): Promise<string | undefined> {
  const earlier = nearestWithPatch(taskId);
  if (!earlier) return undefined;
  const { outcome } = await applyPatch(repo, earlier, ['--index']);
  if (outcome !== 'conflict' || readPatchRecord(earlier)?.applied) return undefined;

  const problem = `The patch of task ${earlier} conflicts with your files as they are now`;
  // Continuing would overwrite this task's saved patch.
  if (earlier === taskId) throw new UsageError(`${problem}. Have it redone with \`sidecar continue\`.`);
  warn(`${problem}, so this task starts without it.`);
  return NOT_CARRIED.trim();
}

function nearestWithPatch(taskId: string): string | undefined {
  if (readPatchRecord(taskId)) return taskId;
  const job = findTask(taskId)?.job;
  return job?.type === 'ask' && job.follows ? nearestWithPatch(job.follows) : undefined;
}

/** Runs tool calls one at a time. A model may send several at once and expect them to run in order. */
class Queue {
  last: Promise<unknown> = Promise.resolve();

  serialise(tools: ToolSet): ToolSet {
    return Object.fromEntries(
      Object.entries(tools).map(([name, tool]) => [
        name,
        {
          ...tool,
          execute: (input: unknown, options: ToolExecutionOptions) =>
            this.add(() => tool.execute?.(input as never, options)),
        },
      ]),
    );
  }

  private add(work: () => unknown): Promise<unknown> {
    const result = this.last.then(work);
    this.last = result.catch(() => undefined);
    return result;
  }
}

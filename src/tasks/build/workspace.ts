import fs from 'node:fs';
import path from 'node:path';
import type { ToolExecutionOptions, ToolSet } from 'ai';
import type { AskJob } from '../store/job.ts';
import type { Run } from '../store/run.ts';
import { findTask } from '../store/store.ts';
import { carryEarlierWork } from './carry.ts';
import { requireRepository } from './repository.ts';
import { runCommand } from './run-command.ts';
import { savePatch } from './save-patch.ts';
import { removeWorktree, sweepWorktrees, worktreeDir } from './store.ts';
import { createWorktree } from './worktree.ts';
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
    const { carried, notice } = await carryEarlierWork(worktree, run);
    await savePatch(worktree, carried, run);
    const root = path.join(worktree.repo.root, path.relative(user.root, fs.realpathSync.native(project)));
    fs.mkdirSync(root, { recursive: true });

    // The patch is saved after every step, so that it survives however the task ends.
    const save = (file?: string) =>
      savePatch(
        worktree,
        carried,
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

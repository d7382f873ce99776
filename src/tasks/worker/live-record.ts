import { readTask, writeTask } from '../store/store.ts';
import type { Task } from '../store/task.ts';

/** Too short for a person to notice. */
const DELAY_MS = 50;

/** A task's record, as its worker keeps it up to date. */
export class LiveRecord {
  task: Task;
  private timer?: NodeJS.Timeout;

  constructor(taskId: string) {
    this.task = readTask(taskId);
  }

  update(changes: Partial<Task>): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.task = writeTask({ ...this.task, ...changes });
  }

  /** For changes that come in bursts, such as those at the end of an answer: one write then stands for all. */
  updateSoon(changes: Partial<Task>): void {
    this.task = { ...this.task, ...changes };
    this.timer ??= setTimeout(() => {
      try {
        this.update({});
      } catch {
        // The changes are kept. The task's last write has them too, and ends the worker if it fails.
      }
    }, DELAY_MS);
  }
}

import type { Command } from 'commander';
import { followUpJob, type FollowUpOptions } from '../../tasks/ask-job.ts';
import { getTask } from '../../tasks/lifecycle.ts';
import { spawnTask } from '../../tasks/spawn.ts';
import { deliver, type DeliveryFlags } from '../terminal/follow.ts';
import { type OriginFlags, originOf, thinkingOption, timeoutOption } from '../terminal/options.ts';

export function define(command: Command): void {
  command
    .argument('<task>', 'the task id')
    .requiredOption('--prompt <text>', 'the follow-up question')
    .option('--model <name>', 'hand the conversation to another model')
    .addOption(thinkingOption)
    .addOption(timeoutOption)
    .option('--detach', 'print the task id and return at once')
    .option('--json', 'print the final record')
    .action(async (taskId: string, flags: FollowUpOptions & OriginFlags & DeliveryFlags) => {
      const task = getTask(taskId);
      await deliver(
        await spawnTask(followUpJob(task, flags), originOf({ ...flags, cwd: task.project })),
        flags,
      );
    });
}

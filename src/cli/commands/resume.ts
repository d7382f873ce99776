import type { Command } from 'commander';
import { resumeTask } from '../../tasks/spawn.ts';
import { deliver, type DeliveryFlags } from '../terminal/follow.ts';
import { type OriginFlags, timeoutOption } from '../terminal/options.ts';

export function define(command: Command): void {
  command
    .argument('<task>', 'the task id')
    .addOption(timeoutOption)
    .option('--detach', 'print the task id and return at once')
    .option('--json', 'print the final record')
    .action(async (taskId: string, flags: OriginFlags & DeliveryFlags) =>
      deliver(await resumeTask(taskId, flags.timeout), flags),
    );
}

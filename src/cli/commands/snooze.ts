import type { Command } from 'commander';
import { snooze, snoozeLeftMs } from '../../base/config/snooze.ts';
import { formatDuration, parseDurationMs } from '../../base/text/duration.ts';
import { print, printJson } from '../terminal/output.ts';

export function define(command: Command): void {
  command
    .argument('[duration]', 'such as 30m, 1h or 2d; "off" ends it (default: show it)')
    .option('--json', 'print as JSON')
    .action((duration: string | undefined, { json }: { json?: boolean }) => {
      if (duration !== undefined) snooze(/^(off|0)$/i.test(duration) ? 0 : parseDurationMs(duration));
      const leftMs = snoozeLeftMs();
      if (json) printJson({ until: leftMs > 0 ? new Date(Date.now() + leftMs).toISOString() : null });
      else if (leftMs === 0) print('Not snoozed.');
      else
        print(
          `No offers or automatic runs for ${formatDuration(leftMs)}. The secret scan goes on. \`sidecar snooze off\` ends this.`,
        );
    });
}

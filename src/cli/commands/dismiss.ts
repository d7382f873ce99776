import type { Command } from 'commander';
import { UsageError } from '../../base/errors.ts';
import { oneLine } from '../../base/text/plain.ts';
import { Memory } from '../../review/memory/memory.ts';
import { note, print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

export function define(command: Command): void {
  command
    .argument('[ids...]', 'from a review or a held commit (default: list what is dismissed)')
    .option('--undo', 'report these findings again')
    .option('--json', 'print as JSON')
    .action(async (ids: string[], { undo, json }: { undo?: boolean; json?: boolean }) => {
      if (undo && ids.length === 0)
        throw new UsageError('Name the ids to restore. `sidecar dismiss` lists them.');
      const memory = new Memory('.');
      const findings =
        ids.length === 0 ? Memory.dismissals() : await (undo ? memory.restore(ids) : memory.dismiss(ids));
      if (json) {
        printJson({ [undo ? 'restored' : 'dismissed']: findings });
        return;
      }
      if (findings.length === 0) {
        note('Nothing is dismissed.');
        return;
      }
      const verb = undo ? 'Restored' : 'Dismissed';
      print(
        table(
          findings.map(({ id, file, line, title }) => [verb, id, `${oneLine(file)}:${line}`, oneLine(title)]),
        ),
      );
    });
}

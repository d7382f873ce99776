import fs from 'node:fs';
import type { Command } from 'commander';
import { loadConfig } from '../../base/config/load.ts';
import { UsageError } from '../../base/errors.ts';
import { oneLine } from '../../base/text/plain.ts';
import { readHistory } from '../../hosts/claude/history.ts';
import { replay } from '../../watch/triggers/replay.ts';
import { note, print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

export function define(command: Command): void {
  command
    .argument('<transcript>', 'a Claude Code transcript, from ~/.claude/projects')
    .option('--json', 'print as JSON')
    .action(async (file: string, { json }: { json?: boolean }) => {
      if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
        throw new UsageError(`${file} is not a file. Give a .jsonl transcript from ~/.claude/projects.`);
      }
      const triggers = await replay(readHistory(file), loadConfig('.'));
      if (json) printJson({ triggers });
      else if (triggers.length === 0) note('Nothing would have fired.');
      else
        print(
          table(
            triggers.map(({ skill, toolUseId, evidence }) => [skill, oneLine(toolUseId), oneLine(evidence)]),
          ),
        );
    });
}

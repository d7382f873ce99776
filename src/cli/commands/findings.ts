import path from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../base/errors.ts';
import { isFolder } from '../../base/files/folders.ts';
import { formatDuration } from '../../base/text/duration.ts';
import { inertLine } from '../../review/formats/inert.ts';
import { asJson } from '../../review/formats/json.ts';
import { Memory } from '../../review/memory/memory.ts';
import { cwdOption } from '../terminal/options.ts';
import { note, print, printRendered } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

export function define(command: Command): void {
  command
    .option('--json', 'print as JSON, with the scenario and fix of each')
    .addOption(cwdOption)
    .action(async ({ json, cwd = '.' }: { json?: boolean; cwd?: string }) => {
      if (!isFolder(cwd)) throw new UsageError(`${path.resolve(cwd)} is not a folder. Check --cwd.`);
      const memory = new Memory(cwd);
      const findings = await memory.open();
      if (json) {
        printRendered(asJson({ project: memory.root, findings }));
        return;
      }
      if (findings.length === 0) {
        note(
          `No open findings in the working tree of ${memory.root}. \`sidecar review\` checks for secrets, which are not listed here, and for what is new.`,
        );
        return;
      }
      const rows = findings.map(({ id, severity, foundAt, kind, file, line, title, unconfirmed }) =>
        [
          id,
          severity,
          formatDuration(Date.now() - Date.parse(foundAt)),
          kind,
          `${file}:${line}`,
          unconfirmed ? `(unconfirmed) ${title}` : title,
        ].map((cell) => inertLine(cell)),
      );
      print(table([['ID', 'SEVERITY', 'AGE', 'REVIEW', 'PLACE', 'FINDING'], ...rows]));
    });
}

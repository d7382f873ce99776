import { type Command, Option } from 'commander';
import { currentLaunch } from '../../hosts/kit/launch.ts';
import { formatUpdateReport } from '../../setup/update/report.ts';
import { rewireAll } from '../../setup/update/rewire.ts';
import { runUpdate, type UpdateOptions } from '../../setup/update/update.ts';
import { EXIT, note, print, printJson } from '../terminal/output.ts';

interface Flags extends UpdateOptions {
  json?: boolean;
  rewire?: boolean;
}

export function define(command: Command): void {
  command
    .option(
      '--from <spec>',
      'a clone, tarball, git URL or registry name (default: where this copy came from)',
    )
    .option('--dry-run', 'show what would be updated and change nothing')
    .option('--json', 'print the result as JSON')
    // The old release passes this to the new one, to have it update the installs.
    .addOption(new Option('--rewire').hideHelp().conflicts(['from', 'dryRun']))
    .action(async (flags: Flags) => {
      if (flags.rewire) printJson(await rewireAll(currentLaunch()));
      else await update(flags);
    });
}

async function update({ from, dryRun, json }: Flags): Promise<void> {
  if (!dryRun && process.stderr.isTTY) note('Fetching and trying the release…');
  const report = await runUpdate(currentLaunch(), { from, dryRun });
  if (json) printJson(report);
  else print(formatUpdateReport(report));
  if (report.installs.some(({ status }) => status === 'failed')) process.exitCode = EXIT.failed;
}

import type { Command } from 'commander';
import { currentLaunch } from '../../hosts/kit/launch.ts';
import { runDoctor } from '../../setup/doctor/doctor.ts';
import { formatDoctorReport } from '../../setup/doctor/report.ts';
import { EXIT, print, printJson } from '../terminal/output.ts';

export function define(command: Command): void {
  command
    .option('--fix', 'repair the installs and file permissions, then check again')
    .option('--json', 'print the result as JSON')
    .action(async ({ fix, json }: { fix?: boolean; json?: boolean }) => {
      const report = await runDoctor(currentLaunch(), process.cwd(), { fix });
      if (json) printJson(report);
      else print(formatDoctorReport(report));
      if (!report.ok) process.exitCode = EXIT.failed;
    });
}

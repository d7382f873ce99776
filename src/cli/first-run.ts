import fs from 'node:fs';
import { takeInstallNotice } from '../base/config/install-notice.ts';
import { statePath } from '../base/config/paths.ts';
import { note } from './terminal/output.ts';

// The output of `completions` and `statusline` is read by a program, and the other two print their own install report.
const QUIET_COMMANDS = new Set(['completions', 'statusline', 'install', 'uninstall']);

/** npm hides the install script's output, so show it once here. If the script never ran, say how to install. */
export function showFirstRunNotice(command: string): void {
  if (QUIET_COMMANDS.has(command)) return;
  const notice = takeInstallNotice() ?? reminder();
  if (notice) note(`${notice}\n`);
}

/** The reminder is shown only once, because some people use only the command line. */
function reminder(): string | undefined {
  try {
    // The folder of install records is there after any install, and after this reminder.
    if (fs.mkdirSync(statePath('installs'), { recursive: true, mode: 0o700 }) === undefined) return undefined;
  } catch {
    // If the folder cannot be created, the reminder is shown every time.
  }
  return 'Sidecar is not wired into Claude Code yet. To finish, run: sidecar install';
}

import fs from 'node:fs';
import { takeInstallNotice } from '../base/config/install-notice.ts';
import { statePath } from '../base/config/paths.ts';
import { note } from './terminal/output.ts';

// `completions` talks to a shell, and the other two give a report of their own.
const QUIET_COMMANDS = new Set(['completions', 'install', 'uninstall']);

/** Says once what npm's hidden install script did or, where it never ran, how to finish. */
export function showFirstRunNotice(command: string): void {
  if (QUIET_COMMANDS.has(command)) return;
  const notice = takeInstallNotice() ?? reminder();
  if (notice) note(`${notice}\n`);
}

/** Only once: some people want the command line alone. */
function reminder(): string | undefined {
  try {
    // The folder of install records is there after any install, and after this reminder.
    if (fs.mkdirSync(statePath('installs'), { recursive: true, mode: 0o700 }) === undefined) return undefined;
  } catch {
    // With no place to remember it, it is said every time.
  }
  return 'Sidecar is not wired into Claude Code yet. To finish, run: sidecar install';
}

import type { Command } from 'commander';

/** Defines only the help text. bin/sidecar.js starts the server without going through this command. */
export function define(command: Command): void {
  command.addHelpText('after', '\nHosts start this; `sidecar install` registers it with them.');
}

import type { Check } from './check.ts';
import type { Launch } from './launch.ts';
import type { ServerCommand } from './server-entry.ts';

/** What doctor finds of sidecar in a host's files. A part that is not installed is undefined. */
export interface Inspection {
  /** The package and the Node that the entries name. */
  wiredTo?: Pick<Launch, 'packageRoot' | 'node'>;
  /** Also undefined for a project's hook that is idle because there is a user-wide install. */
  gate?: Gate;
  server?: ServerCommand;
  /** The results of checks that are specific to this host. */
  checks: Check[];
}

/** The hook that runs before a shell command, and how its host talks to it. */
export interface Gate {
  command: string;
  payload(shellCommand: string, cwd: string): object;
  /** Undefined if this output lets the command run. */
  reasonForHold(stdout: string): string | undefined;
}

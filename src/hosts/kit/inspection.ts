import type { Check } from './check.ts';
import type { Launch } from './launch.ts';
import type { ServerCommand } from './server-entry.ts';

/** What a host finds of sidecar in its own files. A part that is not there is undefined. */
export interface Inspection {
  /** The package and the Node that the entries name. */
  wiredTo?: Pick<Launch, 'packageRoot' | 'node'>;
  /** Undefined too where the hook is idle by design. */
  gate?: Gate;
  server?: ServerCommand;
  /** What only this host knows to look for. */
  checks: Check[];
}

/** The hook that runs before a shell command, and how its host talks to it. */
export interface Gate {
  command: string;
  payload(shellCommand: string, cwd: string): object;
  /** Undefined if this output lets the command run. */
  reasonForHold(stdout: string): string | undefined;
}

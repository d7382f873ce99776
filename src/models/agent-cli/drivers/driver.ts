import type { EngineRequest } from '../../core/engine.ts';
import type { CliModel } from '../../core/model.ts';
import type { Usage } from '../../core/usage.ts';

/** All that differs from one agent CLI to the next. */
export interface Driver {
  /** The read-only command line, with a deny rule for each of `secretFiles`. The prompt goes to its stdin. */
  launch: (request: EngineRequest<CliModel> & { secretFiles: string[] }) => Launch;
  /** Turns one JSON line from its stdout into events. A line of an unknown kind gives none. */
  read: (line: unknown) => AgentEvent[];
  /** Matches a line on stderr that tells of a failed request where stdout does not, and captures the cause. */
  retryNotice?: RegExp;
  /** Set when it would attach the file named after an `@` in the prompt, and cannot be told not to. */
  expandsMentions?: boolean;
  /** Set when its deny rules do not reach its search tool. */
  searchesSecretFiles?: boolean;
  /** The command with which a user logs in. */
  login: string;
}

export interface Launch {
  args: string[];
  cwd: string;
  /** Overrides the inherited variables; undefined removes one. */
  env: NodeJS.ProcessEnv;
}

export type AgentEvent =
  | { type: 'thinking' }
  /** More of the current message. */
  | { type: 'text'; text: string }
  /** A whole message, after which the earlier ones are not the answer. */
  | { type: 'message'; text: string }
  | { type: 'tool'; name: string; input: unknown }
  | { type: 'usage'; usage: Usage }
  /** A request failed, and the agent may try again. */
  | { type: 'retry'; cause: string }
  /** `exit` is how the process ended, such as "exit code 1", when `cause` is its stderr. */
  | { type: 'failed'; cause: string; exit?: string }
  /** The agent says that its answer is complete. */
  | { type: 'finished' };

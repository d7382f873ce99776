/** A finished tool call, as any host reports it. It is not redacted, so it is never stored. */
export type ToolUse = FileEdit | CommandRun;

interface Call {
  /** The host's id for the call. */
  id: string;
  time: number;
  cwd: string;
}

export interface FileEdit extends Call {
  type: 'edit';
  /** Absolute. */
  file: string;
  /** `before` is absent when the whole file was written. */
  replacements: { before?: string; after: string }[];
}

export interface CommandRun extends Call {
  type: 'command';
  command: string;
  output: string;
  /** `succeeded` means only that the exit code was 0. A pipe may have hidden a failure. */
  ending: 'succeeded' | 'failed' | 'interrupted';
}

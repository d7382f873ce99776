/** A finished tool call, as any host reports it. It is not redacted, so it is never stored. */
export type ToolUse = FileEdit | MissedEdit | CommandRun;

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

/** An edit that was refused, because the text to replace is not in the file. */
export interface MissedEdit extends Call {
  type: 'missed-edit';
  file: string;
  /** The text that was looked for. */
  sought: string;
}

/** What the user typed. From a hook, it holds only the lines that may report a fault. */
export interface Prompt extends Pick<Call, 'id' | 'time'> {
  type: 'prompt';
  /** Its place among all of the conversation's prompts. */
  number: number;
  text: string;
}

export interface CommandRun extends Call {
  type: 'command';
  command: string;
  output: string;
  /** `succeeded` means only that the exit code was 0. A pipe may have hidden a failure. */
  ending: 'succeeded' | 'failed' | 'interrupted';
}

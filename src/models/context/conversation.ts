/** One thing that happened in a conversation. Every host's transcript reader yields these, newest first. */
export type Entry = Message | ToolCall | ToolResult;

interface Timed {
  /** Milliseconds since the epoch, where the host recorded it. */
  time?: number;
}

export interface Message extends Timed {
  /**
   * A `summary` stands for all that came before a compaction.
   * A `notice` is the host speaking: an interrupt, or a background job that ended.
   */
  type: 'user' | 'assistant' | 'summary' | 'notice';
  text: string;
}

export interface ToolCall extends Timed {
  type: 'tool-call';
  id: string;
  /** The host's own name for the tool, and its own arguments. */
  name: string;
  input: Record<string, unknown>;
  /** The file that the call reads or writes. */
  file?: string;
  /** The shell command that the call runs. */
  command?: string;
}

export interface ToolResult extends Timed {
  type: 'tool-result';
  callId: string;
  text: string;
  failed: boolean;
}

import type { Prompt, ToolUse } from './tool-use.ts';

/** A moment of a past conversation at which a hook would have run. `agentId` marks a subagent's events. */
export type HistoryEvent = { agentId?: string } & (
  | { type: 'before-command'; id: string; command: string; cwd: string; time: number }
  | { type: 'tool-use'; use: ToolUse }
  | { type: 'prompt'; prompt: Prompt }
  | { type: 'stop' }
  /** The agent began to work on something that the user typed. */
  | { type: 'user-turn' }
);

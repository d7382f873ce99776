import type { Config } from '../../base/config/schema.ts';
import type { Conversation } from '../../hosts/kit/events.ts';
import type { RequestControls } from '../../models/ask.ts';
import type { Task } from './task.ts';

/** Where a loop shows: in the agent's own checks, in the user's prompts, in edits that do not apply, or in CI. */
export type LoopKind = 'check' | 'user' | 'edits' | 'ci';

/** The calling agent's recent edits and commands, as text for a briefing, which is empty if there is nothing to send. */
export type ActivityReader = (
  caller: Conversation,
  config: Config,
  isAskedFor: boolean,
) => Promise<{ text: string; loop?: LoopKind }>;

/** What is needed to build a job's prompt. A dry run has this context but no task. */
export interface JobContext extends Pick<Task, 'project' | 'caller'> {
  config: Config;
  readActivity: ActivityReader;
  warn: (warning: string) => void;
}

/** What the worker gives to a job. */
export interface Run extends JobContext, Pick<Task, 'taskId' | 'automatic' | 'createdAt' | 'notesHandled'> {
  channel: RequestControls;
  setChatState: (state: Pick<Task, 'waitingForUser' | 'notesHandled'>) => void;
}

export interface RunResult {
  /** Kept even when the job failed. */
  summary: string;
  error?: string;
}

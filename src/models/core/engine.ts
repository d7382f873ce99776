import type { ModelMessage, ToolSet } from 'ai';
import type { Model } from './model.ts';
import type { Usage } from './usage.ts';

export const THINKING_LEVELS = ['none', 'minimal', 'low', 'medium', 'high', 'xhigh'] as const;
export type Thinking = (typeof THINKING_LEVELS)[number];

export type Message = ModelMessage;

export interface EngineRequest<Kind extends Model = Model> {
  model: Kind;
  system: string;
  /** The conversation so far, ending with the user message to answer. */
  messages: Message[];
  /** The folder that the model may read. */
  root: string;
  thinking?: Thinking;
  /** Replaces the default read-only tools. An agent CLI always uses its own. */
  tools?: ToolSet;
  maxSteps: number;
  /** When `signal` will fire; no wait is begun that would outlast it. */
  deadline: number;
  /** How long a provider may send nothing. */
  stallSeconds: number;
  signal: AbortSignal;
  onEvent: (event: EngineEvent) => void;
  /** Called before each request. If it returns a reason, such as a spent budget, the run ends. */
  whyStop?: () => string | undefined;
}

export type EngineEvent =
  | { type: 'activity'; model: string; activity: string }
  /** All of the current message so far. It is not redacted. */
  | { type: 'draft'; text: string }
  | { type: 'warning'; warning: string }
  | { type: 'messages'; model: string; messages: Message[] }
  | { type: 'usage'; model: string; usage: Usage };

/** Only `answered` is a whole answer. A failure keeps whatever text had arrived. */
export type EngineOutcome =
  { type: 'answered'; text: string } | { type: 'failed'; text: string; reason: string; cause?: FailureCause };

/** The failures that a caller can do something about. */
export type FailureCause = 'too-long' | 'sign-in';

/** Runs one model until it has answered. It does not throw: every ending is an outcome. */
export type Engine<Kind extends Model> = (request: EngineRequest<Kind>) => Promise<EngineOutcome>;

export function stoppedReason({ reason }: AbortSignal): string {
  return reason === 'timeout'
    ? 'It had not answered when the time limit passed.'
    : 'It was stopped before it had answered.';
}

import type { Entry } from '../../models/context/conversation.ts';
import type { ToolUse } from './tool-use.ts';

// What the hooks know of a host: its payloads become a HookEvent, and a Reply becomes its output.

export interface Conversation {
  sessionId: string;
  /** Set inside a subagent. */
  agentId?: string;
}

interface Origin extends Conversation {
  /** The host's own name for the event. */
  name: string;
  cwd: string;
}

export type HookEvent = Origin &
  (
    | { type: 'session-start' }
    | { type: 'before-command'; command: string }
    /** `reads`: the tool shows the agent the file's content. */
    | { type: 'before-file'; tool: string; file: string; reads: boolean }
    | { type: 'before-plan'; plan: string }
    | { type: 'after-tool'; uses: ToolUse[] }
    /** `continued`: a hook has already kept this turn going once. */
    | { type: 'stop'; continued: boolean }
  );

export type EventOf<Type extends HookEvent['type']> = Extract<HookEvent, { type: Type }>;

/** There is no effect for "allow": it would skip the user's own permission prompt. */
export type Effect =
  /** The call does not run. */
  | 'deny'
  /** The user decides whether the call runs. */
  | 'confirm'
  /** The agent reads it and goes on; at the end of a turn, the turn goes on. */
  | 'inform';

export interface Reply {
  /** Set on a skill's offer, which an extension may add to or call off. */
  skill?: string;
  agent?: { effect: Effect; text: string };
  /** A line that only the user sees. */
  user?: string;
}

export interface HostHooks {
  /** A hook can run beside a finished turn and wake the agent. Otherwise the turn is held and the agent runs the review. */
  canWake?: boolean;
  /** Undefined for a payload that is malformed or of no interest. `time` is when the host sent it. */
  parseEvent: (source: string, time: number) => HookEvent | undefined;
  /** Undefined where the host has no way to take this reply. */
  formatReply: (reply: Reply, event: HookEvent) => object | undefined;
}

/** What a host lets on about where an MCP call came from. */
export interface CallSite {
  sessionId?: string;
  toolUseId?: string;
}

export interface FoundConversation extends Conversation {
  /** Newest first. */
  entries: Iterable<Entry>;
}

export interface HostConversations {
  /** `meta` is the call's `_meta`. */
  identifyCaller: (meta: Record<string, unknown>) => CallSite;
  /** Undefined rather than a guess, which could send another conversation to a model. */
  findConversation: (caller: CallSite, project: string) => Promise<FoundConversation | undefined>;
}

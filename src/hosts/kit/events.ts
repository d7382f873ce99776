import type { Entry } from '../../models/context/conversation.ts';
import type { ToolUse } from './tool-use.ts';

// The interface between hooks and hosts: a host's payload becomes a HookEvent, and a Reply becomes its output.

export const NOT_FOR_AGENT =
  'Those words are for the user, who alone decides this. If the call did not run, tell them why, and do not work around it.';

export interface Conversation {
  sessionId: string;
  /** Set inside a subagent. */
  agentId?: string;
}

interface Origin extends Conversation {
  /** The host's own name for the event. */
  name: string;
  cwd: string;
  /** The path of the conversation's transcript. */
  transcript?: string;
}

export type HookEvent = Origin &
  (
    | { type: 'session-start' }
    /** The user has sent one. What may matter of it is in the spool. */
    | { type: 'prompt' }
    /** `command` is Bash, or a translation to it. `isPartlyRead`: the call may do more than `command` shows. */
    | { type: 'before-command'; command: string; isPartlyRead?: boolean }
    | { type: 'before-mcp-tool'; tool: string; input: Record<string, unknown> }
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
  /** The user decides whether the call runs, so the text speaks to them. A host that cannot ask denies it. */
  | 'confirm'
  /** The agent reads the text and continues. At the end of a turn, this keeps the turn going. */
  | 'inform';

export interface Reply {
  /** The skill that this reply offers. An extension may add to such an offer or cancel it. */
  skill?: string;
  agent?: { effect: Effect; text: string };
  /** A line that only the user sees. */
  user?: string;
}

/** Stops a call. A host may show the user the start of the agent's text, so that begins with the user's line. */
export function hold(line: string, instructions: string): Reply {
  return { user: line, agent: { effect: 'deny', text: `${line}\n\n${instructions}` } };
}

export function inform(line: string, instructions: string): Reply {
  return { user: line, agent: { effect: 'inform', text: `${line}\n\n${instructions}` } };
}

/** For a host that cannot ask: the user reads the question, and the agent learns that it is not theirs to answer. */
export function withoutQuestion(reply: Reply): Reply {
  return reply.agent?.effect === 'confirm' ? hold(allTextOf(reply), NOT_FOR_AGENT) : reply;
}

export interface HostHooks {
  /**
   * Whether a background hook can wake the agent after its turn.
   * If not, the turn is held and the agent runs the review.
   */
  canWake?: boolean;
  /** Undefined for a payload that is malformed or of no interest. `time` is when the host sent it. */
  parseEvent: (source: string, time: number) => HookEvent | undefined;
  /** Undefined if the host has no way to deliver this reply. */
  formatReply: (reply: Reply, event: HookEvent) => object | undefined;
  /** The text that `formatReply` cannot get to the agent at this event. It is sent with the next tool result. */
  undelivered?: (reply: Reply, event: HookEvent) => string | undefined;
  /** The latest edits that could not be applied, in a host that runs no hook for those. */
  missedEdits?: (event: HookEvent) => Promise<ToolUse[]>;
  /** For when that text cannot be kept until then, and the user would hear nothing. */
  formatLastResort?: (reply: Reply, event: HookEvent) => object | undefined;
}

/** What a host reveals about the conversation that made an MCP call. */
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
  /** Undefined if unsure, because a wrong guess would send another conversation to a model. */
  findConversation: (caller: CallSite, project: string) => Promise<FoundConversation | undefined>;
}

/** Whether the host is waiting to run a tool call, so that a reply can still stop it. */
export function isBeforeCall({ type }: HookEvent): boolean {
  return type.startsWith('before-');
}

/** For a host that shows the user and the agent the same text. A line that is meant for both appears once. */
export function allTextOf({ agent, user = '' }: Reply): string {
  const onlyForUser = user.split('\n').filter((line) => !agent?.text.includes(line));
  return [agent?.text, ...onlyForUser].filter(Boolean).join('\n');
}

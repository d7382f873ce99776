import path from 'node:path';
import { allTextOf, type HookEvent, isBeforeCall, type Reply, withoutQuestion } from '../kit/events.ts';
import { mcpInputOf, type Payload, readPayload } from './payload.ts';
import { toolUsesOf } from './tool-uses.ts';

export function parseEvent(source: string, time: number): HookEvent | undefined {
  const payload = readPayload(source);
  if (!payload) return undefined;

  const cwd = folderOf(payload);
  const name = payload.hook_event_name;
  const origin = { name, cwd, sessionId: payload.session_id || payload.conversation_id };
  switch (name) {
    case 'sessionStart':
      return { ...origin, type: 'session-start' };
    case 'beforeSubmitPrompt':
      return { ...origin, type: 'prompt' };
    case 'beforeShellExecution':
      return { ...origin, type: 'before-command', command: payload.command };
    case 'beforeMCPExecution':
      return { ...origin, type: 'before-mcp-tool', tool: payload.tool_name, input: mcpInputOf(source) };
    case 'afterFileEdit':
    case 'postToolUse':
    case 'postToolUseFailure':
      return { ...origin, type: 'after-tool', uses: toolUsesOf(payload, cwd, time) };
    case 'stop':
      // A follow-up would restart a turn that the user has just stopped.
      return { ...origin, type: 'stop', continued: payload.loop_count > 0 || payload.status !== 'completed' };
    default:
      return undefined;
  }
}

/** Only a held call can show the user a line, so elsewhere the agent is given it. */
export function formatReply(reply: Reply, event: HookEvent): object | undefined {
  const sent = withoutQuestion(reply);
  const text = allTextOf(sent);
  if (undelivered(reply, event)) return undefined;
  // Cursor is reported to run the command unasked on "ask" in its Auto-review mode, so a question is a denial too.
  if (isBeforeCall(event))
    return { permission: 'deny', user_message: sent.user ?? text, agent_message: text };
  return event.type === 'stop' ? { followup_message: text } : { additional_context: forAgent(reply) };
}

/**
 * Cursor blocks a call on an answer without a permission, and no permission means "no opinion". At the end of a turn,
 * a notice alone is not worth another turn. The answer to a prompt can only block it.
 */
export function undelivered(reply: Reply, event: HookEvent): string | undefined {
  const { agent } = reply;
  const hasNoOutput = isBeforeCall(event)
    ? !agent || agent.effect === 'inform'
    : event.type === 'prompt' || (event.type === 'stop' && !agent);
  return hasNoOutput ? forAgent(reply) : undefined;
}

export function formatLastResort(reply: Reply, event: HookEvent): object | undefined {
  const text = allTextOf(reply);
  return isBeforeCall(event) ? { permission: 'ask', user_message: text, agent_message: text } : undefined;
}

function forAgent(reply: Reply): string {
  return allTextOf(reply) + (reply.user ? '\nThe user cannot see this, so tell them.' : '');
}

/** A user-wide hook runs in `~/.cursor`, so the folder comes from the payload and not from the process. */
function folderOf({ workspace_roots: [root], cwd, tool_input }: Payload): string {
  return path.resolve(root ?? process.env.CURSOR_PROJECT_DIR ?? '.', cwd, tool_input.working_directory);
}

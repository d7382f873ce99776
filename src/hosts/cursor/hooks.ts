import path from 'node:path';
import { paragraphs } from '../../base/text/template.ts';
import type { HookEvent, Reply } from '../kit/events.ts';
import { type Payload, readPayload } from './payload.ts';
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
    case 'beforeShellExecution':
      return { ...origin, type: 'before-command', command: payload.command };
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

/** Cursor can show the user a message only for a held command. For other events, the agent gets that text. */
export function formatReply({ agent, user }: Reply, event: HookEvent): object | undefined {
  const text = paragraphs(agent?.text, user);
  switch (event.type) {
    case 'before-command':
      // Print nothing: Cursor blocks the command if a reply has no `permission`, and no value means "no opinion".
      if (!agent || agent.effect === 'inform') return undefined;
      return {
        permission: agent.effect === 'deny' ? 'deny' : 'ask',
        user_message: text,
        agent_message: text,
      };
    case 'stop':
      // A notice alone is not worth another turn.
      return agent && { followup_message: text };
    default:
      return { additional_context: text };
  }
}

/** A user-wide hook runs in `~/.cursor`, so the folder comes from the payload and not from the process. */
function folderOf({ workspace_roots: [root], cwd, tool_input }: Payload): string {
  return path.resolve(root ?? process.env.CURSOR_PROJECT_DIR ?? '.', cwd, tool_input.working_directory);
}

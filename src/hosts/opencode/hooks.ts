import type { Reply } from '../kit/events.ts';

// Our plugin stands between OpenCode and the hooks. It sends Claude Code's payloads, which the shell scripts know.
export { parseEvent } from '../claude/hooks.ts';

export const canWake = true;

export function formatReply(reply: Reply): object {
  return reply;
}

import { type Reply, withoutQuestion } from '../kit/events.ts';

// Our plugin stands between OpenCode and the hooks. It sends Claude Code's payloads, which the shell scripts know.
export { parseEvent } from '../claude/hooks.ts';

export const canWake = true;

/** A plugin cannot ask the user. */
export function formatReply(reply: Reply): object {
  return withoutQuestion(reply);
}

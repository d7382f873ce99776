import { parse } from 'jsonc-parser';
import * as z from 'zod';
import * as claude from '../claude/hooks.ts';
import { type HookEvent, type Reply, withoutQuestion } from '../kit/events.ts';
import type { CommandRun, ToolUse } from '../kit/tool-use.ts';
import { editsOf } from './patch.ts';
import { exitCodeOf } from './rollout.ts';

// Codex speaks Claude Code's hook protocol. Its tools differ, and it cannot put a question to the user.

const EXIT_INTERRUPTED = 130;

const callSchema = z.object({
  transcript_path: z.string().catch(''),
  tool_name: z.enum(['Bash', 'apply_patch']),
  tool_input: z.object({ command: z.string() }),
  tool_response: z.string().catch(''),
  tool_use_id: z.string().catch(''),
});

export function parseEvent(source: string, time: number): HookEvent | undefined {
  const event = claude.parseEvent(source, time);
  return event?.type === 'after-tool' ? { ...event, uses: toolUsesOf(source, time, event.cwd) } : event;
}

/** Codex treats "ask" as "allow", so we deny the command instead and show the user why. */
export function formatReply(reply: Reply, event: HookEvent): object {
  const { agent, user } = withoutQuestion(reply);
  if (agent && event.type === 'stop') return { systemMessage: user, decision: 'block', reason: agent.text };
  return claude.formatReply({ agent, user }, event);
}

function toolUsesOf(source: string, time: number, cwd: string): ToolUse[] {
  // Use a tolerant parser, because our shell script truncates a large payload.
  const payload = callSchema.safeParse(parse(source)).data;
  if (!payload) return [];
  const { command } = payload.tool_input;
  const call = { id: payload.tool_use_id || String(time), time, cwd };
  // A patch that does not apply fires no hook.
  if (payload.tool_name === 'apply_patch')
    return editsOf(command, cwd).map((edit) => ({ type: 'edit', ...call, ...edit }));
  const ending = endingOf(exitCodeOf(payload.transcript_path, call.id));
  return [{ type: 'command', ...call, command, output: payload.tool_response, ending }];
}

/** A run whose status is unknown counts neither as a failure nor as a pass. */
function endingOf(exitCode: number | undefined): CommandRun['ending'] {
  if (exitCode === undefined || exitCode === EXIT_INTERRUPTED) return 'interrupted';
  return exitCode === 0 ? 'succeeded' : 'failed';
}

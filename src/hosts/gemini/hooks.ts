import path from 'node:path';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
import { type HookEvent, isBeforeCall, type Reply, withoutQuestion } from '../kit/events.ts';
import { commandOf, toToolUse } from './tool-uses.ts';

const text = z.string().catch('');

const payloadSchema = z.object({
  hook_event_name: z.string(),
  session_id: text,
  cwd: z.string().catch('.'),
  timestamp: text,
  stop_hook_active: z.boolean().catch(false),
  tool_name: text,
  tool_input: z.record(z.string(), z.unknown()).catch({}),
  tool_response: z.object({ llmContent: text, error: z.unknown().optional() }).catch({ llmContent: '' }),
});

type Payload = z.infer<typeof payloadSchema>;

/** Undefined for a payload that is malformed or of no interest. `time` is when the host sent it. */
export function parseEvent(source: string, time: number): HookEvent | undefined {
  const whole = parseJson(source);
  // Our shell script truncates a large payload. A tolerant parser can still read what is left.
  const payload = payloadSchema.safeParse(whole ?? parse(source)).data;
  if (!payload || (whole === undefined && !['AfterTool', 'BeforeAgent'].includes(payload.hook_event_name)))
    return undefined;

  const { hook_event_name: name, session_id: sessionId, cwd } = payload;
  const origin = { name, sessionId, cwd };
  switch (name) {
    case 'SessionStart':
      return { ...origin, type: 'session-start' };
    case 'BeforeAgent':
      return { ...origin, type: 'prompt' };
    case 'BeforeTool': {
      const run = commandOf(payload.tool_name, payload.tool_input, cwd);
      if (run) return { ...origin, type: 'before-command', command: run.command, cwd: run.cwd };
      const { tool_name: tool, tool_input: input } = payload;
      if (tool.startsWith('mcp_')) return { ...origin, type: 'before-mcp-tool', tool, input };
      return tool === 'exit_plan_mode'
        ? { ...origin, type: 'before-plan', plan: planOf(payload) ?? '' }
        : undefined;
    }
    case 'AfterTool':
      return { ...origin, type: 'after-tool', uses: [toolUseOf(payload, time) ?? []].flat() };
    case 'AfterAgent':
      return { ...origin, type: 'stop', continued: payload.stop_hook_active };
    default:
      return undefined;
  }
}

export function formatReply(reply: Reply, event: HookEvent): object {
  // Gemini CLI has an "ask" decision, but a headless run would wait forever for the answer.
  const { agent, user } = withoutQuestion(reply);
  if (!agent) return { systemMessage: user };
  if (agent.effect === 'deny' || event.type === 'stop')
    return { systemMessage: user, decision: 'deny', reason: agent.text };
  // Of a call that failed, the agent gets only the error. So the note has to take the error's place.
  if (event.type === 'after-tool' && event.uses.some(({ type }) => type === 'missed-edit'))
    return {
      systemMessage: user,
      decision: 'deny',
      reason: `old_string must match the file exactly once, and does not. ${agent.text}`,
    };
  // A hook that lets a call run cannot send text to the agent. That follows with the result.
  if (event.name === 'BeforeTool') return { systemMessage: user ?? agent.text };
  return {
    systemMessage: user,
    hookSpecificOutput: { hookEventName: event.name, additionalContext: agent.text },
  };
}

export function undelivered({ agent }: Reply, event: HookEvent): string | undefined {
  return isBeforeCall(event) && agent?.effect === 'inform' ? agent.text : undefined;
}

function planOf({ tool_input: { plan_filename: name } }: Payload): string | undefined {
  const folder = process.env.GEMINI_PLANS_DIR;
  if (typeof name !== 'string' || !folder) return undefined;
  const file = path.resolve(folder, name);
  return file.startsWith(path.resolve(folder) + path.sep) ? readText(file) : undefined;
}

function toolUseOf(payload: Payload, time: number): ReturnType<typeof toToolUse> {
  return toToolUse({
    // Gemini CLI's payloads have no call id.
    id: `${payload.tool_name}@${payload.timestamp || time}`,
    time,
    cwd: payload.cwd,
    name: payload.tool_name,
    input: payload.tool_input,
    result: payload.tool_response.llmContent,
    failed: Boolean(payload.tool_response.error),
  });
}

import path from 'node:path';
import { parse } from 'jsonc-parser';
import * as z from 'zod/mini';
import { parseJson } from '../../base/files/records.ts';
import { type HookEvent, NOT_FOR_AGENT, type Reply } from '../kit/events.ts';
import { asBash, isShellTool } from './shell-tools.ts';
import { toToolUse } from './tool-uses.ts';

export { missedEdits } from './missed-edits.ts';

export const canWake = true;

const text = z.catch(z.string(), '');
const flag = z.catch(z.boolean(), false);

const payloadSchema = z.object({
  hook_event_name: z.string(),
  session_id: text,
  agent_id: z.catch(z.optional(z.string()), undefined),
  cwd: z.catch(z.string(), '.'),
  transcript_path: text,
  stop_hook_active: flag,
  tool_name: text,
  tool_use_id: text,
  tool_input: z.catch(z.record(z.string(), z.unknown()), {}),
  tool_response: z.catch(z.object({ stdout: text, stderr: text, interrupted: flag }), {
    stdout: '',
    stderr: '',
    interrupted: false,
  }),
  error: text,
  is_interrupt: flag,
});

type Payload = z.infer<typeof payloadSchema>;

/** Undefined for a payload that is malformed or of no interest. `time` is when the host sent it. */
export function parseEvent(source: string, time: number): HookEvent | undefined {
  const whole = parseJson(source);
  // Our shell script truncates a large payload. A tolerant parser can still read what is left.
  const payload = payloadSchema.safeParse(whole ?? parse(source)).data;
  if (!payload || (whole === undefined && !/ToolUse|Prompt/.test(payload.hook_event_name))) return undefined;

  const common = {
    name: payload.hook_event_name,
    sessionId: payload.session_id,
    agentId: payload.agent_id,
    cwd: payload.cwd,
    transcript: payload.transcript_path || undefined,
  };
  switch (payload.hook_event_name) {
    case 'SessionStart':
      return { ...common, type: 'session-start' };
    case 'UserPromptSubmit':
      return { ...common, type: 'prompt' };
    case 'PreToolUse': {
      const call = pendingCallOf(payload);
      const isCut = whole === undefined && !source.includes(JSON.stringify(payload.tool_input));
      return call && !isCut ? { ...common, ...call } : undefined;
    }
    case 'PostToolUse':
    case 'PostToolUseFailure':
      return { ...common, type: 'after-tool', uses: [toolUseOf(payload, time) ?? []].flat() };
    case 'Stop':
      return { ...common, type: 'stop', continued: payload.stop_hook_active };
    default:
      return undefined;
  }
}

/** Claude Code drops `hookSpecificOutput` that does not name its event. */
export function formatReply({ agent, user }: Reply, event: HookEvent): object {
  if (!agent) return { systemMessage: user };
  const { effect, text: words } = agent;
  // A question, and all that is said at the end of a turn, is on screen whole.
  const isShown = (line: string) => (effect === 'confirm' || event.type === 'stop') && words.includes(line);
  const lines = user?.split('\n').filter((line) => !isShown(line));
  // At a turn's end, `decision: "block"` would show as "Stop hook reported a problem".
  const output =
    effect === 'inform'
      ? { additionalContext: words }
      : { permissionDecision: effect === 'deny' ? 'deny' : 'ask', ...reasonFor(event, words) };
  return {
    systemMessage: lines?.join('\n') || undefined,
    hookSpecificOutput: { hookEventName: event.name, ...output },
  };
}

/** The screen shows two lines of the reason for a held command, but all of that for a held plan. */
function reasonFor({ type }: HookEvent, words: string): object {
  const [line, ...rest] = words.split('\n\n');
  return type === 'before-plan'
    ? { permissionDecisionReason: line, additionalContext: rest.join('\n\n') }
    : { permissionDecisionReason: words };
}

/** The agent is not shown a question, though the user's next words may well be about it. */
export function undelivered({ agent }: Reply): string | undefined {
  return agent?.effect === 'confirm' ? `Sidecar asked the user:\n${agent.text}\n${NOT_FOR_AGENT}` : undefined;
}

function pendingCallOf({ tool_name: tool, tool_input: input, cwd }: Payload) {
  const { command, plan } = input;
  if (isShellTool(tool))
    return typeof command === 'string'
      ? ({ type: 'before-command', ...asBash(tool, command) } as const)
      : undefined;
  if (tool.startsWith('mcp__')) return { type: 'before-mcp-tool', tool, input } as const;
  if (tool === 'ExitPlanMode') return { type: 'before-plan', plan: text.parse(plan) } as const;
  const [name, glob] = [input.file_path ?? input.notebook_path ?? input.path, input.glob].map((value) =>
    text.parse(value),
  );
  const file = path.resolve(cwd, name ?? '', glob?.replace(/\*$/, '') ?? '');
  return { type: 'before-file', tool, file, reads: tool === 'Read' || tool === 'Grep' } as const;
}

function toolUseOf(payload: Payload, time: number): ReturnType<typeof toToolUse> {
  const { stdout, stderr, interrupted } = payload.tool_response;
  return toToolUse({
    id: payload.tool_use_id || String(time),
    time,
    cwd: payload.cwd,
    name: payload.tool_name,
    input: payload.tool_input,
    output: [payload.error, stdout, stderr].filter(Boolean).join('\n'),
    failed: payload.hook_event_name === 'PostToolUseFailure',
    interrupted: interrupted || payload.is_interrupt,
  });
}

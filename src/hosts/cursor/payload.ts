import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { isJsonObject } from '../../base/files/json.ts';
import { parseJson } from '../../base/files/records.ts';

const text = z.string().catch('');

const payloadSchema = z.object({
  hook_event_name: text,
  conversation_id: text,
  session_id: text,
  workspace_roots: z.array(z.string()).catch([]),
  cwd: text,
  command: text,
  status: text,
  loop_count: z.number().catch(0),
  file_path: text,
  edits: z.array(z.object({ old_string: text, new_string: text })).catch([]),
  tool_name: text,
  tool_use_id: text,
  tool_input: z
    .object({ command: text, working_directory: text })
    .catch({ command: '', working_directory: '' }),
  tool_output: text,
  error_message: text,
  failure_type: text,
  is_interrupt: z.boolean().catch(false),
});

export type Payload = z.infer<typeof payloadSchema>;

export function readPayload(source: string): Payload | undefined {
  const whole = parseJson(source);
  if (whole !== undefined) return payloadSchema.safeParse(whole).data;
  // Our shell script truncates a large payload, which may cut off the event's name.
  const start = payloadSchema.safeParse(parse(source)).data;
  return start && { ...start, hook_event_name: inferEventName(start) };
}

function inferEventName({ file_path, error_message, tool_name }: Payload): string {
  if (file_path) return 'afterFileEdit';
  if (error_message) return 'postToolUseFailure';
  return tool_name ? 'postToolUse' : '';
}

/** An MCP tool's input arrives as an object, or as JSON in a string. */
export function mcpInputOf(source: string): Record<string, unknown> {
  const { tool_input: given } = z.object({ tool_input: z.unknown() }).parse(parseJson(source));
  const input = typeof given === 'string' ? (parseJson(given) ?? given) : given;
  return isJsonObject(input) ? input : { input };
}

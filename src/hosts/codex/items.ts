import * as z from 'zod';
import type { Entry, ToolCall } from '../../models/context/conversation.ts';

// Items are what Codex shows the user. Unlike the model's own input, they hold no instructions that Codex added,
// and they name each command and file, which the check for secret files needs.

const text = z.string().catch('');
const content = z
  .array(z.object({ text }))
  .transform((parts) => parts.flatMap((part) => part.text || []).join('\n'));
const call = { id: z.string(), status: text };

export const itemSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('UserMessage'), content }),
  z.object({ type: z.literal('AgentMessage'), content }),
  z.object({ type: z.literal('Plan'), text }),
  z.object({
    type: z.literal('CommandExecution'),
    ...call,
    command: z.array(z.string()),
    aggregated_output: text,
  }),
  z.object({
    type: z.literal('FileChange'),
    ...call,
    changes: z.record(z.string(), z.record(z.string(), z.unknown())),
    stderr: text,
  }),
  z.object({
    type: z.literal('McpToolCall'),
    ...call,
    server: text,
    tool: text,
    arguments: z.record(z.string(), z.unknown()).catch({}),
    result: z.object({ content }).catch({ content: '' }),
    error: z.object({ message: text }).catch({ message: '' }),
  }),
]);

/** Newest first. */
export function entriesOf(item: z.infer<typeof itemSchema>): Entry[] {
  switch (item.type) {
    case 'UserMessage':
      return [{ type: 'user', text: item.content }];
    case 'AgentMessage':
      return [{ type: 'assistant', text: item.content }];
    case 'Plan':
      return [{ type: 'assistant', text: item.text }];
    case 'CommandExecution': {
      const command = scriptOf(item.command);
      return finished(item, { name: 'exec_command', input: { command }, command }, item.aggregated_output);
    }
    case 'FileChange':
      // One call for each file, so that a secret file can be left out without the others.
      return Object.entries(item.changes).flatMap(([file, change]) =>
        finished(item, { name: 'apply_patch', input: { file, ...change }, file }, item.stderr),
      );
    case 'McpToolCall': {
      const name = `mcp__${item.server}__${item.tool}`;
      return finished(item, { name, input: item.arguments }, item.result.content || item.error.message);
    }
  }
}

function finished(
  { id, status }: { id: string; status: string },
  details: Omit<ToolCall, 'type' | 'id'>,
  output: string,
): Entry[] {
  return [
    { type: 'tool-result', callId: id, text: output, failed: status !== 'completed' },
    { type: 'tool-call', id, ...details },
  ];
}

/** Unwraps the agent's command from the `bash -lc SCRIPT` that Codex puts around it. */
function scriptOf(words: string[]): string {
  const flag = words.findIndex((word) => /^-(l?c|Command)$/.test(word));
  return words.slice(flag === words.length - 2 ? -1 : 0).join(' ');
}

import path from 'node:path';
import * as z from 'zod';
import type { ToolCall, ToolResult } from './plugin-api.ts';

// Converts OpenCode's tool calls to Claude Code's hook payloads. Key order matters: our shell scripts use the first
// match of a key and truncate a long payload, so the keys that they need come first.

export interface Payload {
  hook_event_name: string;
  [key: string]: unknown;
}

const bashArgs = z.object({ command: z.string(), workdir: z.string().catch('.') });
const editArgs = z.object({ filePath: z.string(), oldString: z.string(), newString: z.string() });
const writeArgs = z.object({ filePath: z.string(), content: z.string() });
/** There is no exit code after an interrupt or a timeout. */
const ending = z.object({ exit: z.number() });
const patched = z.object({
  files: z.array(z.object({ filePath: z.string(), movePath: z.string().optional(), patch: z.string() })),
});

export function beforeCommand(
  { tool, args }: Pick<ToolCall, 'tool' | 'args'>,
  directory: string,
): Payload | undefined {
  const bash = tool === 'bash' ? bashArgs.safeParse(args).data : undefined;
  return (
    bash && {
      hook_event_name: 'PreToolUse',
      cwd: path.resolve(directory, bash.workdir),
      tool_name: 'Bash',
      tool_input: { command: bash.command },
    }
  );
}

/** OpenCode names an MCP tool `SERVER_TOOL`. Of its own tools, only `apply_patch` and `plan_*` have an underscore. */
export function beforeMcpTool({ tool, args }: Pick<ToolCall, 'tool' | 'args'>): Payload | undefined {
  return /^(?!apply_patch$|plan_|sidecar_).+_/.test(tool)
    ? { hook_event_name: 'PreToolUse', tool_name: `mcp__${tool}`, tool_input: args }
    : undefined;
}

/** Returns one payload for a command, or one for each file that was changed. */
export function afterTool(call: ToolCall, { output, metadata }: ToolResult, directory: string): Payload[] {
  const command = beforeCommand(call, directory);
  if (command) {
    const exit = ending.safeParse(metadata).data?.exit;
    const outcome = exit
      ? { hook_event_name: 'PostToolUseFailure', error: `Exit code ${exit}\n${output}` }
      : {
          hook_event_name: 'PostToolUse',
          tool_response: { interrupted: exit === undefined, stdout: output },
        };
    return [{ ...command, tool_use_id: call.callID, ...outcome }];
  }
  return editsOf(call, metadata).map(({ name, file, ...input }) => ({
    hook_event_name: 'PostToolUse',
    cwd: directory,
    tool_name: name,
    tool_use_id: call.callID,
    tool_input: { file_path: path.resolve(directory, file), ...input },
  }));
}

function editsOf({ tool, args }: ToolCall, metadata: unknown): { name: string; file: string }[] {
  switch (tool) {
    case 'edit': {
      const { filePath, oldString, newString } = editArgs.parse(args);
      const edit = { name: 'Edit', file: filePath, old_string: oldString, new_string: newString };
      return [edit];
    }
    case 'write': {
      const { filePath, content } = writeArgs.parse(args);
      const write = { name: 'Write', file: filePath, content };
      return [write];
    }
    case 'apply_patch':
      return patched.parse(metadata).files.map(({ filePath, movePath = filePath, patch }) => ({
        name: 'MultiEdit',
        file: movePath,
        edits: replacementsIn(patch),
      }));
    default:
      return [];
  }
}

/** Each run of changed lines in a unified diff. */
function replacementsIn(diff: string): { old_string: string; new_string: string }[] {
  const hunks = diff.slice(diff.indexOf('\n@@'));
  return (hunks.match(/(?:^[-+\\].*\n?)+/gm) ?? []).map((run) => {
    const side = (sign: string) =>
      run
        .split('\n')
        .flatMap((line) => (line.startsWith(sign) ? line.slice(1) : []))
        .join('\n');
    return { old_string: side('-'), new_string: side('+') };
  });
}

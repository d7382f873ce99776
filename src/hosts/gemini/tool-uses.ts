import path from 'node:path';
import * as z from 'zod';
import type { CommandRun, ToolUse } from '../kit/tool-use.ts';

export interface FinishedCall extends Pick<ToolUse, 'id' | 'time' | 'cwd'> {
  name: string;
  input: Record<string, unknown>;
  /** What the model is told. */
  result: string;
  /** True if the tool itself failed. It is false for a command that ran, whatever its exit code. */
  failed: boolean;
}

/** A payload may have been cut short, which loses the later fields. */
const text = z.string().catch('');
const shellInput = z.object({ command: z.string(), dir_path: text });
const editInput = z.object({ file_path: z.string(), content: text, old_string: text, new_string: text });

const EDIT_MISSED =
  /Failed to edit, (?:0 occurrences|[Ee]xpected \d)|[Cc]ould not find (?:the string|an exact match)/;
const WRAPPER = /^<untrusted_context>\n|\n<\/untrusted_context>$/g;
/** The lines after the output of a command that has ended. The last is always there. */
const FOOTER =
  /(\nExit Code: -?\d+)?(\nSignal: \w+)?(?:\nBackground PIDs: [\d, ]+)?\nProcess Group PGID: \d+$/;

/** Undefined for other tools, and for an edit that was not allowed. */
export function toToolUse({ name, input, result, failed, ...call }: FinishedCall): ToolUse | undefined {
  const run = commandOf(name, input, call.cwd);
  if (run) return { type: 'command', ...call, ...run, ...readShellResult(result) };

  const edit = editInput.safeParse(input).data;
  if (!edit || (name !== 'write_file' && name !== 'replace')) return undefined;
  const file = path.resolve(call.cwd, edit.file_path);
  if (failed)
    return EDIT_MISSED.test(result)
      ? { type: 'missed-edit', ...call, file, sought: edit.old_string }
      : undefined;
  const replacement =
    name === 'replace' ? { before: edit.old_string, after: edit.new_string } : { after: edit.content };
  return { type: 'edit', ...call, file, replacements: [replacement] };
}

/** What a call of the shell tool runs, and where. Undefined for other tools. */
export function commandOf(
  name: string,
  input: unknown,
  cwd: string,
): Pick<CommandRun, 'command' | 'cwd'> | undefined {
  const shell = name === 'run_shell_command' ? shellInput.safeParse(input).data : undefined;
  return shell && { command: shell.command, cwd: path.resolve(cwd, shell.dir_path) };
}

/** With no footer, the command was cancelled or sent to the background, or its result was cut short. */
function readShellResult(result: string): Pick<CommandRun, 'output' | 'ending'> {
  const body = result.replace(WRAPPER, '');
  const footer = FOOTER.exec(body);
  const output = body.slice(0, footer?.index).replace(/^Output: (\(empty\)$)?/, '');
  if (!footer || footer[2]) return { output, ending: 'interrupted' };
  return { output, ending: footer[1] ? 'failed' : 'succeeded' };
}

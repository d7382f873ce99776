import path from 'node:path';
import * as z from 'zod/mini';
import type { CommandRun, FileEdit, ToolUse } from '../kit/tool-use.ts';
import { asBash, isShellTool } from './shell-tools.ts';

/** A finished call of one of Claude Code's tools, from a hook payload or a transcript. */
export interface FinishedCall {
  id: string;
  time: number;
  cwd: string;
  name: string;
  input: unknown;
  output: string;
  failed: boolean;
  interrupted: boolean;
}

type Written = Pick<FileEdit, 'file' | 'replacements'>;

/** A payload may have been cut short, which loses the later fields. */
const text = z.catch(z.string(), '');
const replacement = z.object({ old_string: text, new_string: text });
const file_path = z.string();

const EDIT_TOOLS: Partial<Record<string, (input: unknown) => Written | undefined>> = {
  Edit: reader({ file_path, ...replacement.shape }, (input) => replaced(input.file_path, [input])),
  MultiEdit: reader({ file_path, edits: z.catch(z.array(replacement), []) }, (input) =>
    replaced(input.file_path, input.edits),
  ),
  Write: reader({ file_path, content: text }, (input) => ({
    file: input.file_path,
    replacements: [{ after: input.content }],
  })),
  NotebookEdit: reader({ notebook_path: z.string(), new_source: text }, (input) =>
    replaced(input.notebook_path, [{ old_string: '', new_string: input.new_source }]),
  ),
};

const bashInput = z.object({ command: z.string(), run_in_background: z.catch(z.boolean(), false) });

/** How the host says that a command never ran, or has not ended. */
const NOT_RUN =
  /^(<tool_use_error>|The user doesn't want|Permission (to use|for this)|Claude requested permissions|PreToolUse:|This (Bash )?command (requires|contains))/;
const BACKGROUNDED = /^Command (running in|was manually) background/;
const INTERRUPTED = /^(Exit code 130\b|(Exit code \d+\n)?\[Request interrupted)/;

const EDIT_MISSED = /String to replace not found|matches of the string to replace/;

/** Undefined for other tools, and for an edit that was stopped or not allowed. */
export function toToolUse(call: FinishedCall): ToolUse | undefined {
  const { id, time, cwd, name, input, output } = call;
  if (isShellTool(name)) {
    const bash = bashInput.safeParse(input).data;
    if (!bash) return undefined;
    const ending = bash.run_in_background ? 'interrupted' : endingOf(call);
    return { type: 'command', id, time, cwd, command: asBash(name, bash.command).command, output, ending };
  }
  const edit = Object.hasOwn(EDIT_TOOLS, name) && EDIT_TOOLS[name]?.(input);
  if (!edit || call.interrupted) return undefined;
  const file = path.resolve(cwd, edit.file);
  if (!call.failed) return { type: 'edit', id, time, cwd, ...edit, file };
  const sought = edit.replacements[0]?.before ?? '';
  return EDIT_MISSED.test(output) ? { type: 'missed-edit', id, time, cwd, file, sought } : undefined;
}

function reader<Shape extends z.core.$ZodShape>(
  shape: Shape,
  read: (input: z.infer<z.ZodMiniObject<Shape>>) => Written,
) {
  const schema = z.object(shape);
  return (input: unknown) => {
    const { data } = schema.safeParse(input);
    return data && read(data);
  };
}

function replaced(file: string, edits: z.infer<typeof replacement>[]): Written {
  return { file, replacements: edits.map((edit) => ({ before: edit.old_string, after: edit.new_string })) };
}

function endingOf({ output, failed, interrupted }: FinishedCall): CommandRun['ending'] {
  if (interrupted || BACKGROUNDED.test(output) || INTERRUPTED.test(output)) return 'interrupted';
  if (!failed) return 'succeeded';
  return NOT_RUN.test(output) ? 'interrupted' : 'failed';
}

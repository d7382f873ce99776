import path from 'node:path';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import type { CommandRun, FileEdit, ToolUse } from '../kit/tool-use.ts';
import type { Payload } from './payload.ts';

const text = z.string().catch('');

/** The docs show `stdout`; the app is reported to send `output`. */
const resultSchema = z.object({
  exitCode: z.number().optional().catch(undefined),
  stdout: text,
  stderr: text,
  output: text,
});

const EXIT_INTERRUPTED = 130;

/** Edits come from `afterFileEdit` alone: the arguments of the Write tool are not documented. */
export function toolUsesOf(payload: Payload, cwd: string, time: number): ToolUse[] {
  const call = { id: payload.tool_use_id || String(time), time, cwd };
  if (payload.file_path) {
    const file = path.resolve(cwd, payload.file_path);
    return [{ ...call, type: 'edit', file, replacements: replacementsOf(payload) }];
  }
  const { command } = payload.tool_input;
  if (payload.tool_name !== 'Shell' || !command) return [];
  const outcome = payload.hook_event_name === 'postToolUse' ? resultOf(payload) : failureOf(payload);
  return [{ ...call, type: 'command', command, ...outcome }];
}

/** A new file arrives as one edit that replaces nothing. */
function replacementsOf({ edits }: Payload): FileEdit['replacements'] {
  return edits.map(({ old_string: before, new_string: after }) =>
    before === '' && edits.length === 1 ? { after } : { before, after },
  );
}

function resultOf({ tool_output }: Payload): Pick<CommandRun, 'output' | 'ending'> {
  const { exitCode, stdout, stderr, output } = resultSchema.safeParse(parse(tool_output)).data ?? {};
  const printed = [output, stdout, stderr].filter(Boolean).join('\n');
  // Without an exit code the command may still be running.
  if (exitCode === undefined || exitCode === EXIT_INTERRUPTED)
    return { output: printed, ending: 'interrupted' };
  return { output: printed, ending: exitCode === 0 ? 'succeeded' : 'failed' };
}

function failureOf(payload: Payload): Pick<CommandRun, 'output' | 'ending'> {
  const wasStopped = payload.is_interrupt || payload.failure_type === 'permission_denied';
  return { output: payload.error_message, ending: wasStopped ? 'interrupted' : 'failed' };
}

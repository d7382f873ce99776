// A quiet shell command as each other host sends it to our hooks: its own keys, in its own order.
import fs from 'node:fs';
import path from 'node:path';

/** @import { User } from './bench-user.js' */

// A check, since a plain look such as `git status` is not even recorded.
const COMMAND = 'npm test';
const OUTPUT = 'Tests: 12 passed, 0 failed\n';

/**
 * The installed hook command and the payload, before and after the call. OpenCode's plugin sends Claude Code's form.
 * @param {User} user
 * @returns {{ what: string, script: string, input: string, earlier: string[], limit?: number }[]} `earlier` holds the payloads that come first.
 */
export function hostCalls({ home, cwd }) {
  /** @type {(file: string, event: string) => string} */
  const installed = (file, event) => {
    const [first] = JSON.parse(fs.readFileSync(path.join(home, file), 'utf8')).hooks[event];
    return first.command ?? first.hooks[0].command;
  };
  /** @type {(what: string, file: string, event: string, payload: object, earlier?: object[]) => ReturnType<typeof hostCalls>[0]} */
  const call = (what, file, event, payload, earlier = []) => ({
    what,
    script: installed(file, event),
    input: JSON.stringify({ ...payload, hook_event_name: event }),
    earlier: earlier.map((fields) => JSON.stringify({ ...fields, hook_event_name: event })),
  });

  /** @type {(id: string, exit_code: number) => string} */
  const executed = (id, exit_code) =>
    `${JSON.stringify({ payload: { item: { type: 'CommandExecution', id, exit_code } } })}\n`;
  const transcript = path.join(home, 'transcript.jsonl');
  fs.writeFileSync(transcript, executed('call_0', 1) + executed('call_1', 0));
  const start = { transcript_path: transcript, cwd, hook_event_name: '' };
  const input = { command: COMMAND };
  const codex = {
    session_id: 'codex',
    turn_id: 't',
    ...start,
    model: 'm',
    tool_name: 'Bash',
    tool_input: input,
  };
  const check = { ...codex, tool_response: OUTPUT, tool_use_id: 'call_1' };
  const failedCheck = { ...check, tool_response: '1 failed', tool_use_id: 'call_0' };
  const patch = {
    ...codex,
    tool_name: 'apply_patch',
    tool_input: { command: '*** Begin Patch\n*** Update File: app.js\n@@\n-a\n+b\n*** End Patch' },
    tool_response: 'Updated the following files:\nM app.js\n',
  };
  /** @type {(what: string, session_id: string, earlier: object[]) => ReturnType<typeof call>} */
  const codexCheck = (what, session_id, earlier) =>
    call(
      what,
      '.codex/hooks.json',
      'PostToolUse',
      { ...check, session_id },
      earlier.map((fields) => ({ ...fields, session_id })),
    );
  const gemini = {
    session_id: 'gemini',
    ...start,
    timestamp: 't',
    tool_name: 'run_shell_command',
    tool_input: input,
  };
  const cursor = { session_id: 'cursor', hook_event_name: '', cursor_version: '3', workspace_roots: [cwd] };
  /** @param {string} output */
  const cursorResult = (output) => ({
    tool_name: 'Shell',
    tool_input: input,
    tool_output: JSON.stringify({ exitCode: 0, output }),
    ...cursor,
  });

  return [
    call('Codex, before', '.codex/hooks.json', 'PreToolUse', { ...codex, tool_use_id: 'call_1' }),
    codexCheck('Codex, after a check with no edit before it', 'codex', []),
    codexCheck('Codex, after a passing check that follows an edit', 'codex-edited', [patch]),
    codexCheck('The same, when an earlier check failed', 'codex-failed', [failedCheck, patch]),
    {
      ...call('Codex, when its transcript must tell the exit status', '.codex/hooks.json', 'PostToolUse', {
        ...check,
        session_id: 'codex-look-up',
        tool_response: `Handled an expected error\n${OUTPUT}`,
      }),
      limit: 3,
    },
    call('Gemini CLI, before', '.gemini/settings.json', 'BeforeTool', gemini),
    call('Gemini CLI, after', '.gemini/settings.json', 'AfterTool', {
      ...gemini,
      tool_response: { llmContent: OUTPUT },
    }),
    call('Cursor, before', '.cursor/hooks.json', 'beforeShellExecution', { ...input, cwd: '', ...cursor }),
    call('Cursor, after', '.cursor/hooks.json', 'postToolUse', cursorResult(OUTPUT)),
    call(
      'Cursor, after 60 KB of output',
      '.cursor/hooks.json',
      'postToolUse',
      cursorResult('a line\n'.repeat(7000)),
    ),
  ];
}

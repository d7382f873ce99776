// A quiet shell command as each other host sends it to our hooks: its own keys, in its own order.
import fs from 'node:fs';
import path from 'node:path';

/** @import { User } from './bench-user.js' */

const COMMAND = 'git status';
const OUTPUT = 'On branch main\nnothing to commit';

/**
 * The installed hook command and the payload, before and after the call. OpenCode's plugin sends Claude Code's form.
 * @param {User} user
 * @returns {{ what: string, script: string, input: string }[]}
 */
export function hostCalls({ home, cwd }) {
  /** @type {(file: string, event: string) => string} */
  const installed = (file, event) => {
    const [first] = JSON.parse(fs.readFileSync(path.join(home, file), 'utf8')).hooks[event];
    return first.command ?? first.hooks[0].command;
  };
  /** @type {(what: string, file: string, event: string, payload: object) => ReturnType<typeof hostCalls>[0]} */
  const call = (what, file, event, payload) => ({
    what,
    script: installed(file, event),
    input: JSON.stringify({ ...payload, hook_event_name: event }),
  });

  const transcript = path.join(home, 'transcript.jsonl');
  fs.writeFileSync(transcript, '{"id":"call_1","exit_code":0}\n');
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
    call('Codex, after', '.codex/hooks.json', 'PostToolUse', {
      ...codex,
      tool_response: OUTPUT,
      tool_use_id: 'call_1',
    }),
    call('Codex, after, with a look at the transcript', '.codex/hooks.json', 'PostToolUse', {
      ...codex,
      tool_input: { command: 'npm test' },
      tool_response: 'ok',
      tool_use_id: 'call_1',
    }),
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

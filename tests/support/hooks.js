import fs from 'node:fs';
import path from 'node:path';
import { checkout, tempDir, writeFiles } from './files.js';

const { hooks } = JSON.parse(fs.readFileSync(path.join(checkout, 'hooks/hooks.json'), 'utf8'));

/** One conversation's hooks, run from hooks.json the way Claude Code runs them. */
export function hookSession(home, cwd, { sessionId = 'session-1', shell = 'sh', env } = {}) {
  const spy = nodeSpy();
  let calls = 0;

  /** Runs the hooks of an event with this raw input. */
  const pipe = (event, input, { tool = 'Bash', background = false } = {}) => {
    const { command } = (hooks[event] ?? [])
      .filter(({ matcher = '.*' }) => new RegExp(`^(${matcher})$`).test(tool))
      .flatMap((group) => group.hooks)
      .find((hook) => Boolean(hook.asyncRewake) === background);
    const hookEnv = {
      CLAUDE_PLUGIN_ROOT: checkout,
      CLAUDE_PROJECT_DIR: cwd,
      SIDECAR_NODE: spy.program,
      ...env,
    };
    return home.run(shell, ['-c', command], { cwd, input, env: hookEnv });
  };

  const payload = (event, fields) =>
    `${JSON.stringify({ session_id: sessionId, transcript_path: '/nowhere.jsonl', cwd, hook_event_name: event, ...fields })}\n`;

  /** The hook's reply, or undefined for silence. A hook that fails or writes to stderr fails the test. */
  const fire = async (event, fields = {}) => {
    const tool = fields.tool_name && { tool_use_id: `toolu_${++calls}` };
    const { exitCode, stdout, stderr } = await pipe(event, payload(event, { ...fields, ...tool }), {
      tool: fields.tool_name,
    });
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
    return stdout ? JSON.parse(stdout) : undefined;
  };

  return {
    pipe,
    payload,
    fire,
    nodeStarts: spy.starts,
    /** Writes the file as the agent's Write tool would, and gives the hook's words for the agent. */
    async write(name, content, fields) {
      const file = path.resolve(cwd, name);
      writeFiles('/', { [file]: content });
      return said(
        await fire('PostToolUse', {
          tool_name: 'Write',
          tool_input: { file_path: file, content },
          ...fields,
        }),
      );
    },
    async edit(name, from, to, fields) {
      const file = path.resolve(cwd, name);
      fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(from, to));
      const input = { file_path: file, old_string: from, new_string: to };
      return said(await fire('PostToolUse', { tool_name: 'Edit', tool_input: input, ...fields }));
    },
    async succeed(command, stdout = '', fields) {
      const response = { stdout, stderr: '', interrupted: false };
      return said(
        await fire('PostToolUse', {
          ...fields,
          tool_name: 'Bash',
          tool_input: { command },
          tool_response: response,
        }),
      );
    },
    async fail(command, output, fields) {
      const error = `Exit code 1\n${output}`;
      return said(
        await fire('PostToolUseFailure', { ...fields, tool_name: 'Bash', tool_input: { command }, error }),
      );
    },
    prompt: async (prompt) => said(await fire('UserPromptSubmit', { prompt })),
    /** Why the turn is held, or undefined when it may end. */
    stop: async (fields) => said(await fire('Stop', { stop_hook_active: false, ...fields })),
    stopInBackground: (fields) =>
      pipe('Stop', payload('Stop', { stop_hook_active: false, ...fields }), { background: true }),
    /** `{ decision, reason }`, or undefined when the command may run. */
    async before(command, description = 'Run a command') {
      const output = (await fire('PreToolUse', { tool_name: 'Bash', tool_input: { command, description } }))
        ?.hookSpecificOutput;
      return (
        output?.permissionDecision && {
          decision: output.permissionDecision,
          reason: output.permissionDecisionReason,
        }
      );
    },
  };
}

const said = (reply) => reply?.hookSpecificOutput?.additionalContext;

/** The real Node, behind a script that counts its starts. */
export function nodeSpy() {
  const program = path.join(tempDir(), 'node');
  const log = `${program}.log`;
  fs.writeFileSync(log, '');
  fs.writeFileSync(program, `#!/bin/sh\nprintf x >>"$0.log"\nexec '${process.execPath}' "$@"\n`, {
    mode: 0o755,
  });
  return { program, starts: () => fs.readFileSync(log, 'utf8').length };
}

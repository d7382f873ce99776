import fs from 'node:fs';
import path from 'node:path';
import { checkout } from './files.js';
import { callTool, startModel } from './model.js';

const packages = path.join(checkout, 'node_modules/@anthropic-ai');

/** The pinned Claude Code. Its platform package holds the program, so no install script has to run. */
export const claudeProgram = fs
  .readdirSync(packages)
  .map((name) => path.join(packages, name, 'claude'))
  .find((file) => fs.existsSync(file));

export const QUIET_CLAUDE = {
  CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
  DISABLE_AUTOUPDATER: '1',
  DISABLE_TELEMETRY: '1',
  DISABLE_ERROR_REPORTING: '1',
};

/**
 * Runs the real Claude Code headless in `home`, its model taking `steps` in order and then saying "Done."
 * A step is a reply as in `startModel`. `prompt` may be a list: each is sent when a turn ends. The session ends after
 * the last one's turn, or after `stayForTurns`. Whatever the host would ask the user is answered with no.
 * `results` are the tool results and `heard` is all the text that reached the model.
 */
export async function runClaude(
  home,
  { cwd, prompt = 'Go ahead.', steps = [], args = [], mode = 'acceptEdits', env, stayForTurns = 0 },
) {
  const { agent, turns } = await startAgentModel(steps);
  const claude = home.run(
    claudeProgram,
    [
      ...[
        '-p',
        '--input-format',
        'stream-json',
        '--output-format',
        'stream-json',
        '--verbose',
        '--include-hook-events',
      ],
      ...['--permission-mode', mode, '--permission-prompt-tool', 'stdio'],
      ...['--allowedTools', 'Bash,Write,Edit,Read,Skill,Agent,mcp__sidecar', ...args],
    ],
    // The dummy credential is a bearer token, which sidecar does not take for a usable model as it would an API key.
    {
      cwd,
      stdin: 'pipe',
      timeout: 50_000,
      env: { ...QUIET_CLAUDE, ANTHROPIC_BASE_URL: agent.url, ANTHROPIC_AUTH_TOKEN: 'dummy', ...env },
    },
  );
  const events = await converse(claude, [prompt].flat(), stayForTurns);
  return {
    turns,
    events,
    sessionId: events[0].session_id,
    hooks: events.filter(({ subtype }) => subtype === 'hook_response'),
    asked: events.filter(({ type }) => type === 'control_request').map(({ request }) => request),
    results: turns.at(-1).results,
    heard: turns.at(-1).text,
  };
}

/** The agent's own model. It takes the `pending` steps in order, then says "Done.", and keeps each request in `turns`. */
export async function startAgentModel(steps) {
  const pending = [...steps];
  const turns = [];
  const agent = await startModel((request) => {
    // Requests without tools are the host's own side questions, such as a title.
    if (!request.body.tools?.length) return 'OK';
    turns.push(request);
    return pending.shift() ?? 'Done.';
  });
  return { agent, turns, pending };
}

async function converse(claude, prompts, stayForTurns) {
  const send = (message) => claude.stdin.write(`${JSON.stringify(message)}\n`);
  const sendPrompt = () => send({ type: 'user', message: { role: 'user', content: prompts.shift() } });
  const events = [];
  let turnsLeft = Math.max(stayForTurns, prompts.length);
  sendPrompt();
  for await (const line of claude) {
    const event = JSON.parse(line);
    events.push(event);
    if (event.type === 'control_request') {
      const response = { behavior: 'deny', message: 'The user said no.' };
      send({
        type: 'control_response',
        response: { subtype: 'success', request_id: event.request_id, response },
      });
    }
    if (event.type !== 'result') continue;
    if (prompts.length > 0) sendPrompt();
    if (--turnsLeft === 0) claude.stdin.end();
  }
  const { exitCode, stderr } = await claude;
  if (exitCode !== 0)
    throw new Error(`Claude Code exited with ${exitCode}:\n${stderr}\n${JSON.stringify(events.slice(-3))}`);
  return events;
}

export const bash = (command) => callTool('Bash', { command });
export const write = (file, content) => callTool('Write', { file_path: file, content });
export const edit = (file, from, to) =>
  callTool('Edit', { file_path: file, old_string: from, new_string: to });
export const sidecar = (tool, input) => callTool(`mcp__sidecar__sidecar_${tool}`, input);

/** Waits for the task that the previous step started. */
export const awaitTask = ({ results }) =>
  sidecar('status', { taskId: /"taskId":\s*"(\w+)"/.exec(results.at(-1))[1] });

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { answer } from './bench-user.js';
import { hostCalls } from './host-calls.js';
import { megabytes, timeProcess } from './measure.js';
import { storeReviews } from './stored-reviews.js';
import { inShell, row, timersFor } from './timers.js';

/** @import { McpServer, User } from './bench-user.js' */

const STATUS = { tool_name: 'Bash', tool_input: { command: 'git status', description: 'Show the status' } };
const CHECK_DONE = {
  tool_name: 'Bash',
  tool_input: { command: 'npm test', description: 'Run the tests' },
  tool_response: { stdout: 'Tests: 12 passed, 12 total', stderr: '' },
};
const STATUS_DONE = { ...STATUS, tool_response: { stdout: 'On branch main\nnothing to commit', stderr: '' } };

/** @param {string} file */
const editOf = (file) => ({
  tool_name: 'Edit',
  tool_input: { file_path: file, old_string: 'a', new_string: 'b' },
});

/** The parts of the speed benchmark. Each yields one row for each of its limits. */
export const SPEED_PARTS = { quiet, stop, gate, server: mcpServer };

/** @param {User} user */
async function* quiet(user) {
  const { cwd, payload } = user;
  const { sh, compareWithCat } = timersFor(user);
  /** @type {(what: string, limit: number, event: string, fields: object) => Promise<object>} */
  const versusCat = async (what, limit, event, fields) =>
    row(what, limit, 'cat', await compareWithCat(inShell(user.hook(event)), payload(event, fields)));
  /**
   * These hosts' command is `exec /bin/sh -c ...`, so it is timed like the baseline as one `sh -c`. The last column
   * adds a shell that runs the command, as the host's does, to our side alone.
   * @param {ReturnType<typeof hostCalls>[0]} call
   */
  const hostVersusCat = async ({ what, script, input, earlier, limit = 2 }) => {
    for (const call of earlier) await sh(script, call)();
    const alone = await compareWithCat(script.replace(/^exec /, ''), input);
    const { ms, baselineMs } = await compareWithCat(inShell(script), input);
    return row(what, limit, 'cat', alone, `${(ms / baselineMs).toFixed(2)} with the host's shell`);
  };

  yield await versusCat('Hook before `git status`', 2, 'PreToolUse', STATUS);
  yield await versusCat('Hook after `git status`', 2, 'PostToolUse', STATUS_DONE);
  yield await versusCat('Hook after a passing check', 2, 'PostToolUse', CHECK_DONE);
  yield await versusCat('Hook at a prompt', 4, 'UserPromptSubmit', {
    prompt: 'Add a footer to the page, and test it.',
  });
  for (const call of hostCalls(user)) yield await hostVersusCat(call);
  await endTurn(user)();
  yield await versusCat('Hook after a 1 MB Edit', 3, 'PostToolUse', {
    ...editOf(`${cwd}/notes.txt`),
    tool_response: { originalFile: 'const a = 1;\n'.repeat(75_000) },
  });
}

/** @param {User} user */
async function* stop(user) {
  const { sh, repeat, versusNode } = timersFor(user);
  const after = user.hook('PostToolUse');
  const status = user.payload('PostToolUse', STATUS_DONE);
  const edit = user.payload('PostToolUse', editOf(`${user.cwd}/notes.txt`));
  const check = user.payload('PostToolUse', CHECK_DONE);
  await repeat(inShell(after), check, 4500)();
  await repeat(inShell(after), edit, 500)();
  const end = endTurn(user);
  yield await versusNode('Stop after 5,000 events', 2, end);
  for (const [what, event] of Object.entries({
    '`git status`': status,
    'passing check': check,
    'small edit': edit,
  }))
    yield await versusNode(`The same, with a new ${what}`, 2, () => sh(after, event)().then(end));
}

/** @param {User} user */
async function* gate(user) {
  const { cwd, env, payload } = user;
  const { sh, versusNode } = timersFor(user);
  user.write(
    'app.js',
    Array.from({ length: 200 }, (_, line) => `export const value${line} = compute(${line}, 'text');\n`).join(
      '',
    ),
  );
  user.git('add', 'app.js');
  const commit = payload('PreToolUse', { tool_name: 'Bash', tool_input: { command: 'git commit -m Add' } });
  await sh(user.hook('PreToolUse'), commit, 'deny')();
  yield await versusNode('Commit gate, 200 lines', 4, sh(user.hook('PreToolUse'), commit));
  await storeReviews(user, 'app.js', 10_000);
  yield await versusNode('The same, with 10,000 stored reviews', 4, sh(user.hook('PreToolUse'), commit));
  yield await versusNode('`sidecar --help`', 2, () =>
    timeProcess(process.execPath, [user.bin, '--help'], { cwd, env, expect: 'Usage' }),
  );
}

/** @param {User} user */
async function* mcpServer(user) {
  const { versusNode } = timersFor(user);
  /** @type {number | undefined} */
  let idleMb;
  /** @type {(end: (started: McpServer) => Promise<void>, env?: NodeJS.ProcessEnv) => Promise<number>} */
  const initialize = async (end, env) => {
    const started = performance.now();
    const fresh = await user.startServer(env);
    const elapsed = performance.now() - started;
    await end(fresh);
    return elapsed;
  };
  /** @param {McpServer} fresh */
  const closeWhenIdle = async (fresh) => {
    await sleep(300);
    idleMb = megabytes(fresh.pid, 'VmRSS');
    await fresh.close();
  };
  yield await versusNode(
    'MCP server, spawn to initialized',
    3,
    () => initialize(closeWhenIdle),
    () => `${idleMb} MB idle (limit 90)`,
  );
  // An empty temporary folder holds no compile cache, and no server here gets to exit.
  const TMPDIR = fs.mkdtempSync(`${user.home}/tmp-`);
  yield await versusNode('The same, when every earlier one was killed', 3, () =>
    initialize((fresh) => fresh.kill(), { TMPDIR }),
  );

  const running = await user.startServer();
  const first = await timeTask(user, running);
  yield await versusNode(
    'sidecar_start to first request',
    4,
    async () => (await timeTask(user, running)).toRequest,
    () => `worker ${first.workerMb} MB (limit 150)`,
  );
  yield await versusNode(
    'Last byte to sidecar_status',
    0.5,
    async () => (await timeTask(user, running)).toStatus,
  );
  await running.close();
  yield {
    what: 'Text in every conversation',
    more: `${textInEveryConversation(user, running).length} characters (limit 3,500)`,
  };
}

/** @param {User} user */
function endTurn(user) {
  // Longer than the part that the hook searches for edits that missed.
  const transcript_path = `${user.home}/conversation.jsonl`;
  user.write(transcript_path, '{"type":"assistant","message":{"content":"Some text."}}\n'.repeat(25_000));
  return timersFor(user).sh(
    user.hook('Stop'),
    user.payload('Stop', { stop_hook_active: false, transcript_path }),
  );
}

/**
 * @param {User} user
 * @param {McpServer} server
 */
async function timeTask({ model, state }, server) {
  const started = performance.now();
  const [[, response], { taskId }] = await Promise.all([
    once(model, 'prompt'),
    server.call('start', { prompt: 'Well?', includeContext: false }),
  ]);
  const toRequest = performance.now() - started;
  const waiting = server.call('status', { taskId });
  // Stands in for the time that a real model takes.
  await sleep(400);
  const workerMb = megabytes(
    JSON.parse(fs.readFileSync(`${state}/tasks/${taskId}/task.json`, 'utf8')).worker.pid,
    'VmHWM',
  );
  const answered = performance.now();
  answer(response, 'Yes.');
  if ((await waiting).summary !== 'Yes.') throw new Error('The task did not complete.');
  const toStatus = performance.now() - answered;
  await sleep(100);
  return { toRequest, toStatus, workerMb };
}

/**
 * @param {User} user
 * @param {McpServer} server
 */
function textInEveryConversation({ home, cwd, env, hook, payload }, { instructions }) {
  const skills = fs
    .readdirSync(`${home}/.claude/skills`)
    .map((name) => fs.readFileSync(`${home}/.claude/skills/${name}/SKILL.md`, 'utf8'));
  const reply = execFileSync('/bin/sh', ['-c', hook('SessionStart')], {
    cwd,
    env,
    input: payload('SessionStart'),
    encoding: 'utf8',
  });
  return [
    ...skills.flatMap((text) => text.match(/^(name|description): .*/gm) ?? []),
    instructions,
    JSON.parse(reply).hookSpecificOutput.additionalContext,
  ].join('\n');
}

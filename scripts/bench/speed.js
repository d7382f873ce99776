import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { answer } from './bench-user.js';
import { hostCalls } from './host-calls.js';
import { compare, megabytes, timeProcess } from './measure.js';
import { storeReviews } from './stored-reviews.js';

/** @import { McpServer, User } from './bench-user.js' */
/** @import { Timer } from './measure.js' */

const SHELL_ROUNDS = 9;
const CALLS_PER_ROUND = 20;
const NODE_ROUNDS = 21;

/** @param {string} script */
const inShell = (script) => `sh -c '${script.replaceAll("'", `'\\''`)}'`;

/**
 * Yields one row for each speed limit, measured against a baseline (the `floor` column): `cat` or a bare Node.
 * @param {User} user
 */
export async function* speed(user) {
  const { cwd, env, payload } = user;
  /** @type {(script: string, input: string, expect?: string) => () => Promise<number>} */
  const sh = (script, input, expect) => () =>
    timeProcess('/bin/sh', ['-c', script], { cwd, env, input, expect });
  const node = () => timeProcess(process.execPath, ['-e', '0'], { cwd, env });
  /**
   * @param {string} what
   * @param {number} limit
   * @param {string} floor
   * @param {{ ms: number, baselineMs: number }} times
   */
  const row = (what, limit, floor, { ms, baselineMs }, more = '') => ({
    what,
    ratio: +(ms / baselineMs).toFixed(2),
    limit,
    floor,
    ms: +ms.toFixed(1),
    more,
  });
  // Looped in a shell: a spawn from Node costs more than the hook itself, and would flatter the ratio.
  /** @type {(command: string, input: string, times: number) => Timer} */
  const repeat = (command, input, times) => {
    user.write(`${user.home}/payload`, input);
    const loop = `for _ in $(seq ${times}); do ${command} <"$HOME/payload" || exit; done`;
    return async () => (await timeProcess('/bin/sh', ['-c', loop], { cwd, env })) / times;
  };
  /** @type {(command: string, input: string) => ReturnType<typeof compare>} */
  const compareWithCat = (command, input) =>
    compare(
      repeat(command, input, CALLS_PER_ROUND),
      repeat(inShell('cat >/dev/null'), input, CALLS_PER_ROUND),
      SHELL_ROUNDS,
    );
  /** @type {(what: string, limit: number, event: string, fields: object) => Promise<object>} */
  const versusCat = async (what, limit, event, fields) =>
    row(what, limit, 'cat', await compareWithCat(inShell(user.hook(event)), payload(event, fields)));
  /**
   * These hosts' command is `exec /bin/sh -c ...`, so it is timed like the baseline as one `sh -c`. The last column
   * adds a shell that runs the command, as the host's does, to our side alone.
   * @param {ReturnType<typeof hostCalls>[0]} call
   */
  const hostVersusCat = async ({ what, script, input }) => {
    const alone = await compareWithCat(script.replace(/^exec /, ''), input);
    const { ms, baselineMs } = await compareWithCat(inShell(script), input);
    return row(what, 2, 'cat', alone, `${(ms / baselineMs).toFixed(2)} with the host's shell`);
  };
  /**
   * @param {string} what
   * @param {number} limit
   * @param {Timer} subject
   */
  const versusNode = async (what, limit, subject, more = () => '') =>
    row(what, limit, 'node', await compare(subject, node, NODE_ROUNDS), more());
  const stop = sh(user.hook('Stop'), payload('Stop', { stop_hook_active: false }));

  const status = { tool_name: 'Bash', tool_input: { command: 'git status', description: 'Show the status' } };
  const statusDone = {
    ...status,
    tool_response: { stdout: 'On branch main\nnothing to commit', stderr: '' },
  };
  const edit = {
    tool_name: 'Edit',
    tool_input: { file_path: `${cwd}/notes.txt`, old_string: 'a', new_string: 'b' },
  };
  yield await versusCat('Hook before `git status`', 2, 'PreToolUse', status);
  yield await versusCat('Hook after `git status`', 2, 'PostToolUse', statusDone);
  for (const call of hostCalls(user)) yield await hostVersusCat(call);
  await stop();
  yield await versusCat('Hook after a 1 MB Edit', 3, 'PostToolUse', {
    ...edit,
    tool_response: { originalFile: 'const a = 1;\n'.repeat(75_000) },
  });

  await repeat(inShell(user.hook('PostToolUse')), payload('PostToolUse', statusDone), 4500)();
  await repeat(inShell(user.hook('PostToolUse')), payload('PostToolUse', edit), 500)();
  yield await versusNode('Stop after 5,000 events', 2, stop);
  const oneMore = sh(user.hook('PostToolUse'), payload('PostToolUse', statusDone));
  yield await versusNode('The same, with a new event', 2, () => oneMore().then(stop));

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

  /** @type {number | undefined} */
  let idleMb;
  const initialize = async () => {
    const started = performance.now();
    const fresh = await user.startServer();
    const elapsed = performance.now() - started;
    await sleep(300);
    idleMb = megabytes(fresh.pid, 'VmRSS');
    await fresh.close();
    return elapsed;
  };
  yield await versusNode(
    'MCP server, spawn to initialized',
    4,
    initialize,
    () => `${idleMb} MB idle (limit 90)`,
  );

  const server = await user.startServer();
  const first = await timeTask(user, server);
  yield await versusNode(
    'sidecar_start to first request',
    5,
    async () => (await timeTask(user, server)).toRequest,
    () => `worker ${first.workerMb} MB (limit 150)`,
  );
  yield await versusNode(
    'Last byte to sidecar_status',
    1,
    async () => (await timeTask(user, server)).toStatus,
  );
  await server.close();
  yield {
    what: 'Text in every conversation',
    more: `${textInEveryConversation(user, server).length} characters (limit 3,500)`,
  };
}

/**
 * @param {User} user
 * @param {McpServer} server
 */
async function timeTask({ model, state }, server) {
  const started = performance.now();
  const [[, response], { taskId }] = await Promise.all([
    once(model, 'request'),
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

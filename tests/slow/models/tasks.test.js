import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { getTask, waitForTask } from '../../../src/tasks/lifecycle.ts';
import { useHome } from '../../support/home.js';
import { callTool, heldReply } from '../../support/model.js';
import { ended } from '../../support/processes.js';
import { createUser } from './support.js';

const home = useHome();

async function startTask(name, script, extraEnv) {
  const user = await createUser(home, name, () => script);
  const env = { ...user.env, ...extraEnv, PATH: user.bin + path.delimiter + home.env.PATH };
  const args = ['start', '--prompt', 'Look.', '--model', `cli/${name}`, '--no-context', '--detach'];
  const { stdout } = await home.sidecar(args, { cwd: user.repo.dir, env });
  return { ...user, taskId: stdout.trim() };
}

/** The processes that a task has started, with their variables. */
function processesOf(taskId) {
  return fs.readdirSync('/proc').flatMap((pid) => {
    try {
      const [env, command] = ['environ', 'cmdline'].map((file) =>
        fs.readFileSync(`/proc/${pid}/${file}`, 'utf8').split('\0'),
      );
      return env.includes(`SIDECAR_TASK_ID=${taskId}`) ? [{ pid: Number(pid), env, command }] : [];
    } catch {
      return [];
    }
  });
}

const onLinux = process.platform === 'linux' ? describe : describe.skip;

onLinux('a task on an agent CLI', () => {
  test.each([
    ['is aborted', 'aborted', (taskId) => home.sidecar(['abort', taskId])],
    [
      'loses its worker to SIGKILL',
      'crashed',
      (taskId) => process.kill(getTask(taskId).worker.pid, 'SIGKILL'),
    ],
  ])('leaves no process when it %s', async (_, status, end) => {
    const command = callTool('exec_command', { cmd: 'sleep 300', yield_time_ms: 250 });
    const { taskId, server } = await startTask('codex', [command, heldReply()]);
    await server.asked(2);
    // Codex goes on after 250 ms, whether or not its shell has reached the command.
    while (!processesOf(taskId).some(({ command: [program] }) => program === 'sleep')) await sleep(50);
    const started = processesOf(taskId);

    await end(taskId);
    await Promise.all(started.map(({ pid }) => ended(pid)));
    expect(getTask(taskId).status).toBe(status);
  });

  test("does not pass the calling Claude Code's session to a nested one", async () => {
    const session = { CLAUDECODE: '1', CLAUDE_CODE_SESSION_ID: 'outer', CLAUDE_CODE_SSE_PORT: '1' };
    const reply = heldReply();
    const { taskId, server } = await startTask('claude', [reply], session);
    await server.asked();
    const { env } = processesOf(taskId).find(({ command }) => command.includes('--safe-mode'));
    reply.release('Done.');

    expect((await waitForTask(taskId)).status).toBe('complete');
    expect(env.filter((entry) => entry.split('=')[0] in session)).toEqual([]);
    expect(env).toContain('CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC=1');
  });
});

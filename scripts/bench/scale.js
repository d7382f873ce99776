import fs from 'node:fs';
import { answer } from './bench-user.js';
import { compare, timeProcess } from './measure.js';

/**
 * Yields how time and memory grow from a usual size to ten times that.
 * @param {import('./bench-user.js').User} user
 */
export async function* scale(user) {
  const { cwd, home, state, git, write } = user;
  user.model.on('prompt', (request, response) =>
    request.resume().on('end', () => answer(response, '{"findings":[]}')),
  );

  // Every Node process that a step starts reports its peak memory here.
  const log = `${home}/memory.log`;
  write(
    `${home}/peak.cjs`,
    `process.on('exit', () => require('fs').appendFileSync(${JSON.stringify(log)}, process.resourceUsage().maxRSS + ' '));`,
  );
  const env = { ...user.env, NODE_OPTIONS: `--require ${JSON.stringify(`${home}/peak.cjs`)}` };
  /** @type {(expect: string, ...args: string[]) => Promise<number>} */
  const sidecar = (expect, ...args) =>
    timeProcess(process.execPath, [user.bin, ...args], { cwd, env, expect });

  /**
   * @param {string} what
   * @param {number} size
   * @param {(amount: number) => void} prepare
   * @param {(amount: number) => Promise<number>} step
   */
  async function grow(what, size, prepare, step) {
    /** @param {number} amount */
    const measureAt = async (amount) => {
      prepare(amount);
      write(log, '');
      const { ms } = await compare(
        () => step(amount),
        () => 0,
        1,
      );
      const peaksKb = fs.readFileSync(log, 'utf8').split(' ').map(Number);
      return { ms, mb: Math.round(Math.max(...peaksKb) / 1024) };
    };
    const small = await measureAt(size / 10);
    const large = await measureAt(size);
    return {
      what,
      'time at 10x size': `${(large.ms / small.ms).toFixed(1)}x`,
      ms: Math.round(large.ms),
      'peak MB': `${small.mb} to ${large.mb}`,
    };
  }

  /** @param {number} index */
  const turn = (index) =>
    `${JSON.stringify({ type: 'user', uuid: `${index + 1}`, parentUuid: index ? `${index}` : null, message: { role: 'user', content: 'word '.repeat(2000) } })}\n`;
  /** @param {number} megabytes */
  const transcript = (megabytes) =>
    write(
      `${home}/.claude/projects/p/s.jsonl`,
      Array.from({ length: megabytes * 100 }, (_, index) => turn(index)).join(''),
    );
  yield await grow('Question with a 200 MB transcript', 200, transcript, () =>
    sidecar('findings', 'start', '--prompt', 'Well?', '--session-id', 's'),
  );

  /** @param {number} lines */
  const change = (lines) => {
    for (let file = 0; file < lines / 200; file++)
      write(`big/${file}.js`, `compute(${file}, 'text');\n`.repeat(200));
  };
  yield await grow('Review of 20,000 lines', 20_000, change, () =>
    sidecar('"clean"', 'review', '--fresh', '--json'),
  );

  /** @param {number} amount */
  const many = (amount) =>
    Promise.all(Array.from({ length: amount }, () => sidecar('findings', 'start', '--prompt', 'Well?'))).then(
      (times) => Math.max(...times),
    );
  yield await grow('50 tasks at once', 50, () => undefined, many);

  const storedTask = fs.readFileSync(
    `${state}/tasks/${fs.readdirSync(`${state}/tasks`).at(-1)}/task.json`,
    'utf8',
  );
  /** @param {number} amount */
  const tasks = (amount) => {
    for (let task = 0; task < amount; task++)
      write(`${state}/tasks/${String(task).padStart(13, '0')}/task.json`, storedTask);
  };
  yield await grow('Search of 10,000 stored tasks', 10_000, tasks, () =>
    sidecar('[]', 'list', '--status', 'crashed', '--json'),
  );

  /** @param {number} amount */
  const files = (amount) => {
    for (let file = 0; file < amount; file++) write(`tree/${file % 500}/${file}.js`, '');
    git('add', '.');
    git('commit', '--quiet', '-m', 'Grow');
    write('app.js', `run(${amount});\n`);
  };
  yield await grow('Review in 100,000 files', 100_000, files, () =>
    sidecar('"clean"', 'review', '--fresh', '--json'),
  );
}

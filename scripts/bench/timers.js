import { compare, timeProcess } from './measure.js';

/** @import { User } from './bench-user.js' */
/** @import { Timer } from './measure.js' */

const SHELL_ROUNDS = 9;
const CALLS_PER_ROUND = 20;
const NODE_ROUNDS = 21;

/** @param {string} script */
export const inShell = (script) => `sh -c '${script.replaceAll("'", `'\\''`)}'`;

/**
 * @param {string} what
 * @param {number} limit
 * @param {string} floor
 * @param {{ ms: number, baselineMs: number }} times
 */
export const row = (what, limit, floor, { ms, baselineMs }, more = '') => ({
  what,
  ratio: +(ms / baselineMs).toFixed(2),
  limit,
  floor,
  ms: +ms.toFixed(1),
  more,
});

/**
 * Ways to time something as this user, against a baseline (the `floor` column): `cat` or a bare Node.
 * @param {User} user
 */
export function timersFor(user) {
  const { cwd, env } = user;
  /** @type {(script: string, input: string, expect?: string) => () => Promise<number>} */
  const sh = (script, input, expect) => () =>
    timeProcess('/bin/sh', ['-c', script], { cwd, env, input, expect });
  const node = () => timeProcess(process.execPath, ['-e', '0'], { cwd, env });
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
  /**
   * @param {string} what
   * @param {number} limit
   * @param {Timer} subject
   */
  const versusNode = async (what, limit, subject, more = () => '') =>
    row(what, limit, 'node', await compare(subject, node, NODE_ROUNDS), more());
  return { sh, repeat, compareWithCat, versusNode };
}

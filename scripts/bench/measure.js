import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';

/** @typedef {() => number | Promise<number>} Timer Runs something once and gives the milliseconds that it took. */

/**
 * Milliseconds from spawn to exit. A failure ends the benchmark: a hook that crashes is fast too.
 * @param {string} command
 * @param {string[]} args
 * @param {{ cwd: string, env: NodeJS.ProcessEnv, input?: string, expect?: string }} options
 */
export async function timeProcess(command, args, { input = '', expect = '', ...options }) {
  const started = performance.now();
  const child = spawn(command, args, { ...options, stdio: ['pipe', 'pipe', 'ignore'] });
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  child.stdin.on('error', () => undefined).end(input);
  const [code] = await once(child, 'close');
  const elapsed = performance.now() - started;
  if (code !== 0 || (expect ? !output.includes(expect) : output !== ''))
    throw new Error(`${command} ${args.join(' ')} exited ${code}: ${output}`);
  return elapsed;
}

/**
 * The median time of each. They run alternately, so that load on the machine affects both alike.
 * @param {Timer} subject
 * @param {Timer} baseline
 * @param {number} rounds Not counting one round to warm up.
 */
export async function compare(subject, baseline, rounds) {
  const times = [];
  for (let round = 0; round <= rounds; round++)
    times.push({ ms: await subject(), baselineMs: await baseline() });
  const warm = times.slice(1);
  return {
    ms: median(warm.map(({ ms }) => ms)),
    baselineMs: median(warm.map(({ baselineMs }) => baselineMs)),
  };
}

/**
 * A memory figure from a process's status. Undefined where there is no /proc.
 * @param {number | undefined} pid
 * @param {'VmRSS' | 'VmHWM'} field
 */
export function megabytes(pid, field) {
  const status = fs.existsSync(`/proc/${pid}/status`) ? fs.readFileSync(`/proc/${pid}/status`, 'utf8') : '';
  const kilobytes = new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1];
  return kilobytes ? Math.round(Number(kilobytes) / 1024) : undefined;
}

/** @param {number[]} values */
function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;
}

import { runProgram } from '../../../src/models/agent-cli/subprocess.ts';
import { tempDir } from '../../support/files.js';
import { ended } from '../../support/processes.js';

const run = (program, args, signal = new AbortController().signal) =>
  runProgram({ program, args, signal, cwd: tempDir(), env: {}, input: '' });

/** Starts a child in a process group of its own, prints its id, and then does `next`. */
const parent = (childEnv, next) => `
  const options = { detached: true, stdio: 'inherit', env: ${childEnv} };
  const child = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 100000)'], options);
  console.log(String(child.pid));
  ${next}`;

test('a child that outlives the program is ended, though it holds the output open', async () => {
  const outputs = [];
  for await (const output of run('node', ['-e', parent('process.env', 'child.unref()')]))
    outputs.push(output);
  expect(outputs.at(-1)).toEqual({ type: 'exit', failure: undefined });
  await ended(Number(outputs[0].line));
});

test('the signal ends a child that has left the process group and dropped its variables', async () => {
  const controller = new AbortController();
  const outputs = run('node', ['-e', parent('{}', '')], controller.signal);
  const { value } = await outputs.next();
  controller.abort('timeout');
  await expect(outputs.next()).rejects.toMatchObject({ name: 'AbortError' });
  await ended(Number(value.line));
});

test('a program that has been removed is a failure', async () => {
  const outputs = run(`${tempDir()}/gone`, []);
  expect((await outputs.next()).value).toEqual({ type: 'exit', failure: 'ENOENT' });
  expect((await outputs.next()).done).toBe(true);
});

import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';

export const ENTER = '\r';
export const DOWN = '\u001B[B';
export const UP = '\u001B[A';
export const CTRL_U = '\u0015';
export const CTRL_C = '\u0003';

/** Runs sidecar in a pseudo-terminal. Each step waits for its text to show, then types its keys. */
export async function inTerminal(home, args, steps) {
  const command = 'stty cols 200 rows 50; exec node "$SIDECAR_BIN" $SIDECAR_ARGS';
  const scriptArgs =
    process.platform === 'darwin' ? ['-q', '/dev/null', 'sh', '-c', command] : ['-qec', command, '/dev/null'];
  const env = { TERM: 'xterm', SHELL: '/bin/sh', SIDECAR_BIN: home.bin(), SIDECAR_ARGS: args.join(' ') };
  const run = home.run('script', scriptArgs, { stdin: 'pipe', env });

  let unread = '';
  run.stdout.on('data', (chunk) => (unread += chunk));
  const ended = run.then(() => 'ended');
  for (const [text, keys] of steps) {
    while (!stripVTControlCharacters(unread).includes(text)) {
      if ((await Promise.race([once(run.stdout, 'data'), ended])) === 'ended')
        throw new Error(`"${text}" never showed in:\n${stripVTControlCharacters(unread)}`);
    }
    unread = '';
    run.stdin.write(keys);
  }
  const { exitCode, stdout } = await run;
  return { exitCode, screen: stripVTControlCharacters(stdout) };
}

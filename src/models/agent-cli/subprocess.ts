import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';
import { execa } from 'execa';
import { PACKAGE_ROOT } from '../../base/package.ts';
import { hardenedEnv } from '../../repo/git/hardening.ts';
import type { Launch } from './drivers/driver.ts';
import { TREE_VARIABLE } from './process-tree.ts';

/** `exit` comes last, with no `failure` after exit code 0. */
export type Output = { type: 'stdout' | 'stderr'; line: string } | { type: 'exit'; failure?: string };

interface Command extends Launch {
  program: string;
  input: string;
  signal: AbortSignal;
}

/**
 * Runs a program and yields its lines as they come. Nothing that it started is left once the loop over them ends:
 * when the program exits, when the caller leaves the loop, or when the signal fires, which throws.
 */
export async function* runProgram({
  program,
  args,
  cwd,
  env,
  input,
  signal,
}: Command): AsyncGenerator<Output> {
  signal.throwIfAborted();
  const treeId = randomUUID();
  const reap = startReaper(treeId);
  const subprocess = execa(program, args, {
    cwd,
    input,
    // Agents run git, and some trust $PWD more than their real working folder.
    env: { ...hardenedEnv(), ...env, PWD: cwd, [TREE_VARIABLE]: treeId },
    extendEnv: false,
    buffer: false,
    // The reaper process kills what is left.
    cleanup: false,
    reject: false,
  });

  const outputs = new PassThrough({ objectMode: true, signal });
  for (const type of ['stdout', 'stderr'] as const)
    createInterface(subprocess[type]).on('line', (line) => outputs.write({ type, line }));
  // A child that outlives the program would hold its output open.
  subprocess.once('exit', () => void reap());
  void subprocess.then(({ failed, code, signal: killedBy, exitCode }) =>
    outputs.end({
      type: 'exit',
      failure: failed ? (code ?? killedBy ?? `exit code ${exitCode ?? 'unknown'}`) : undefined,
    }),
  );

  try {
    yield* outputs;
  } finally {
    // Windows shows no process's environment, so the reaper finds nothing there.
    if (process.platform === 'win32' && subprocess.exitCode === null)
      await execa('taskkill', ['/pid', String(subprocess.pid), '/t', '/f'], { reject: false });
    await reap();
    subprocess.kill('SIGKILL');
  }
}

/** The reaper kills the process tree. It is a detached process, so it does so even when this one is killed. */
export function startReaper(treeId: string): () => Promise<void> {
  const reaper = execa(process.execPath, [path.join(PACKAGE_ROOT, 'dist/reaper.js')], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    reject: false,
  });
  reaper.stdin.write(treeId);
  return async () => {
    reaper.stdin.end();
    await reaper;
  };
}

// Not execa: importing it takes longer than all the git processes of the commit gate together.
import { spawn } from 'node:child_process';
import { blankSettings, FILTER_SETTINGS, hardenedArgs, hardenedEnv, mayRunFilters } from './hardening.ts';

export interface GitOptions {
  env?: Record<string, string>;
  input?: string | Buffer;
  /** Exit codes that are answers rather than failures, such as 1 from `git grep`. */
  okCodes?: number[];
  signal?: AbortSignal;
  /** From `configuredFilters`, to spare a series of calls from each looking them up. */
  filters?: string[];
}

/** Git ran and refused. The message is git's own. */
export class GitError extends Error {
  override name = 'GitError';
}

/**
 * Runs `git <args>`, which start with the subcommand, and returns all of stdout.
 * No program that the repository or the user configured runs, and reading commands write nothing.
 */
export async function git(cwd: string, args: string[], options?: GitOptions): Promise<string> {
  return (await gitBytes(cwd, args, options)).toString();
}

export async function gitBytes(cwd: string, args: string[], options?: GitOptions): Promise<Buffer> {
  const chunks: Buffer[] = [];
  await streamGit(cwd, args, (chunk) => chunks.push(chunk), options);
  return Buffer.concat(chunks);
}

/** For output that may not fit in memory. */
export async function streamGit(
  cwd: string,
  args: string[],
  onOutput: (chunk: Buffer) => void,
  { env, input, okCodes = [], signal, filters }: GitOptions = {},
): Promise<void> {
  const blanked = filters ?? (mayRunFilters(args) ? await configuredFilters(cwd, env) : []);
  const child = spawn('git', ['-C', cwd, ...blankSettings(blanked), ...hardenedArgs(args)], {
    env: { ...hardenedEnv(), ...env },
    signal,
    windowsHide: true,
  });

  let message = '';
  child.stdout.on('data', onOutput);
  child.stderr.setEncoding('utf8').on('data', (text: string) => (message += text));
  // Git may exit before it has read its input. The exit code reports that, so the pipe error is ignored.
  child.stdin.on('error', () => undefined).end(input);

  const code = await new Promise<number | null>((resolve, reject) => {
    child.on('error', reject).on('close', resolve);
  });
  if (code === 0 || (code !== null && okCodes.includes(code))) return;
  throw new GitError(message.trim() || `git ${args[0] ?? ''} failed without a message.`);
}

/** The top folder of the work tree around `dir`. Undefined if there is none, or no git to ask. */
export function findRoot(dir: string): Promise<string | undefined> {
  return git(dir, ['rev-parse', '--show-toplevel']).then(
    (output) => splitOutput(output)[0],
    () => undefined,
  );
}

export function splitOutput(output: string, separator: '\n' | '\0' = '\n'): string[] {
  return output.split(separator).filter(Boolean);
}

export async function configuredFilters(cwd: string, env: GitOptions['env']): Promise<string[]> {
  const args = ['config', '-z', '--name-only', '--get-regexp', FILTER_SETTINGS];
  return splitOutput(await git(cwd, args, { env, okCodes: [1] }), '\0');
}

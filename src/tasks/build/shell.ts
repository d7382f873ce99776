import { randomUUID } from 'node:crypto';
import { execa } from 'execa';
import type { Config } from '../../base/config/schema.ts';
import { MINUTE_MS } from '../../base/text/duration.ts';
import { headAndTail, plain } from '../../base/text/plain.ts';
import { TREE_VARIABLE } from '../../models/agent-cli/process-tree.ts';
import { startReaper } from '../../models/agent-cli/subprocess.ts';
import { headerVariables } from '../../models/core/credentials.ts';
import { allProviders } from '../../models/core/providers.ts';
import { dropBrokenSurrogates } from '../../models/tools/page.ts';
import { roleOf } from '../../repo/secrets/detect/names.ts';
import { redact } from '../../repo/secrets/redact.ts';

const TIMEOUT_MINUTES = 10;
const MAX_READ_LENGTH = 10_000_000;
/** Output is redacted before it is cut to the shown length, so that the cut cannot leave half a secret unrecognised. */
const MAX_REDACTED_LENGTH = 200_000;
const MAX_SHOWN_LENGTH = 20_000;

/** Set by a git hook, these would point the command's git at the user's repository. */
const GIT_LOCATION = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

/**
 * Runs a command, and returns its exit status and output, redacted and capped. Every process that it started is
 * stopped.
 */
export async function runInShell(
  command: string,
  cwd: string,
  config: Config,
  signal: AbortSignal,
): Promise<string> {
  signal.throwIfAborted();
  const treeId = randomUUID();
  const reap = startReaper(treeId);
  const subprocess = execa('bash', ['-c', '--', command], {
    cwd,
    env: { ...environmentWithoutKeys(config), PWD: cwd, [TREE_VARIABLE]: treeId },
    extendEnv: false,
    stdin: 'ignore',
    all: true,
    maxBuffer: MAX_READ_LENGTH,
    timeout: TIMEOUT_MINUTES * MINUTE_MS,
    cancelSignal: signal,
    killSignal: 'SIGKILL',
    reject: false,
  });
  // A child that outlives the shell would hold its output open.
  subprocess.once('exit', () => void reap());
  const { all, exitCode, timedOut, isMaxBuffer, code, signal: killedBy } = await subprocess;
  await reap();

  let ending =
    exitCode === undefined ? `It ended with ${code ?? killedBy ?? 'an error'}.` : `Exit code ${exitCode}.`;
  if (timedOut) ending = `It was stopped after ${TIMEOUT_MINUTES} minutes.`;
  if (isMaxBuffer) ending = 'It was cut off for printing too much.';
  const output = await redact(plain(headAndTail(all, MAX_REDACTED_LENGTH)));
  return `${ending}\n${dropBrokenSurrogates(headAndTail(output, MAX_SHOWN_LENGTH))}`;
}

function environmentWithoutKeys(config: Config): NodeJS.ProcessEnv {
  const keys = new Set(
    allProviders(config).flatMap((provider) => [...provider.keyVariables, ...headerVariables(provider)]),
  );
  const isSecret = (name: string) => keys.has(name) || (roleOf(name) ?? 'key') !== 'key';
  return Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !isSecret(name) && !GIT_LOCATION.test(name)),
  );
}

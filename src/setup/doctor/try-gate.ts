import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { messageOf } from '../../base/errors.ts';
import { readText } from '../../base/files/text.ts';
import { oneLine } from '../../base/text/plain.ts';
import { type Check, failure, ok } from '../../hosts/kit/check.ts';
import type { Gate } from '../../hosts/kit/inspection.ts';
import { SHELL } from '../../hosts/kit/launch.ts';
import { git } from '../../repo/git/run.ts';
import { scratchEnv, TIMEOUT_MS } from './scratch.ts';

const FILE = 'deploy.js';
// Split in two, so that secret scanners do not flag this file.
const FAKE_KEY = ['AKIA', 'Q7WN4ZTK2HVB6RXM'].join('');

/** Runs the installed hook as its host would, on a commit that contains a fake secret. */
export async function tryGate(gate: Gate, remedy: string): Promise<Check> {
  const fault = await withTemporaryDir((dir) => gateProblem(gate, dir)).catch(
    (error: unknown) => `The hook could not be tried: ${messageOf(error)}`,
  );
  return fault === undefined
    ? ok('commit gate', 'The hook held a commit of a made-up secret.')
    : failure('commit gate', oneLine(fault, 500), { remedy });
}

async function gateProblem(gate: Gate, dir: string): Promise<string | undefined> {
  const cwd = await stageSecret(dir);
  const env = scratchEnv(dir);
  const input = JSON.stringify(gate.payload('git commit -m "Add deploy script"', cwd));
  const hook = await execa(SHELL, ['-c', gate.command], {
    cwd,
    env,
    input,
    reject: false,
    timeout: TIMEOUT_MS,
  });
  // An offer to scan also holds a commit, so check that the reason names the file with the secret.
  if (!hook.failed && gate.reasonForHold(hook.stdout)?.includes(FILE)) return undefined;

  if (hook.timedOut) return 'The hook did not answer in time.';
  const cause = readText(path.join(env.SIDECAR_STATE_DIR, 'hooks.log')) ?? hook.stderr;
  return `The hook did not hold a commit of a made-up secret. ${cause}`;
}

async function stageSecret(dir: string): Promise<string> {
  const repository = path.join(dir, 'repository');
  await git(dir, ['init', '--template=', repository]);
  fs.writeFileSync(path.join(repository, FILE), `const key = '${FAKE_KEY}';\n`);
  await git(repository, ['add', '--force', FILE]);
  return repository;
}

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';

/** @import { Case } from './cases.js' */
/** @typedef {{ report?: import('../../src/review/findings/report.ts').Report, error?: string }} Outcome */

const SIDECAR = path.resolve(import.meta.dirname, '../../bin/sidecar.js');
const EXIT_USAGE = 2;

/** Sidecar refused the models or the config, as it would for every other case. */
export class SetupError extends Error {}

/**
 * Has the built CLI review one case in a scratch repository. Gives `{ report }`, or `{ error }` if there is none.
 * @param {Case} change
 * @param {string[]} models
 */
export async function reviewCase(change, models) {
  // The model is told the repository's path, so the path does not hold the case's name.
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'review-'));
  try {
    const cwd = path.join(scratch, 'project');
    const env = { ...withoutGitVariables(process.env), SIDECAR_STATE_DIR: path.join(scratch, 'state') };
    const run = execa({ cwd, stdin: 'ignore', extendEnv: false, env });
    writeFiles(cwd, change.before);
    await commitAll(cwd, env);
    writeFiles(cwd, change.after);
    return outcomeOf(await run(process.execPath, reviewArgs(change, models), { reject: false }));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/**
 * @param {Case} change
 * @param {string[]} models
 */
function reviewArgs({ kind, purpose }, models) {
  const chosen = models.map((model) => `--model=${model}`);
  return [SIDECAR, 'review', '--format=json', '--fresh', `--kind=${kind}`, `--focus=${purpose}`, ...chosen];
}

/**
 * @param {{ exitCode?: number, stdout: string, stderr: string, shortMessage?: string }} result
 * @returns {Outcome}
 */
function outcomeOf({ exitCode, stdout, stderr, shortMessage }) {
  if (exitCode === EXIT_USAGE) throw new SetupError(stderr);
  try {
    return { report: JSON.parse(stdout) };
  } catch {
    return { error: stderr.trim().split('\n').at(-1) || shortMessage || 'Sidecar printed no report.' };
  }
}

/**
 * An inherited GIT_DIR or GIT_INDEX_FILE would make our commit in the user's real repository.
 * @param {NodeJS.ProcessEnv} env
 */
function withoutGitVariables(env) {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !name.startsWith('GIT_')));
}

/**
 * @param {string} cwd
 * @param {NodeJS.ProcessEnv} env
 */
async function commitAll(cwd, env) {
  // The user's hooks, templates and signing settings must not affect a case.
  const git = execa({
    cwd,
    stdin: 'ignore',
    extendEnv: false,
    env: { ...env, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' },
  });
  await git`git init`;
  await git`git add --all --force`;
  await git`git -c user.name=Developer -c user.email=developer@example.invalid commit --message=Start`;
}

/**
 * @param {string} root
 * @param {Record<string, string>} files
 */
function writeFiles(root, files) {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

// `npm start [-- --yes] [REVIEW OPTIONS]`: reviews a small example change in a scratch repository. It reads the user's
// config and keys to find a model, asks before using that model, and writes only inside the scratch folder.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root } from './build/options.js';
import { confirm } from './demo/confirm.js';
import { createExampleRepo } from './demo/example-repo.js';

/** @import { Preview } from '../src/tasks/worker/preview.ts' */

const EXIT_FINDINGS = 1;
const HOW_TO_ADD_A_MODEL = `
To have a model find the other two bugs, add one and run \`npm start\` again. Any of these will do:
  - Set OPENROUTER_API_KEY, GEMINI_API_KEY, OPENAI_API_KEY or ANTHROPIC_API_KEY.
  - Start Ollama or LM Studio.
  - Install Codex, Gemini CLI or Claude Code, and log in to it.
  - Run \`npm run setup\` and then \`sidecar setup\`, which asks for a key and stores it.`;

const given = process.argv.slice(2);
const flags = given.filter((arg) => arg !== '--yes');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sidecar-demo-'));
const repo = path.join(scratch, 'shop');

try {
  // With this folder in the scratch state, the command does not remind anyone to install.
  fs.mkdirSync(path.join(scratch, 'state/installs'), { recursive: true });
  createExampleRepo(repo);
  console.error('The example change has an SQL injection, a paging bug and a made-up token in it.\n');
  process.exitCode = await runDemo();
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}

/** Resolves to the exit code. */
async function runDemo() {
  if (flags.some((flag) => ['--help', '-h', '--dry-run', '--secrets-only'].includes(flag)))
    return review(flags);

  // A dry run of the same review tells which models it would use.
  const dryRun = runReview(['--dry-run', ...withJsonFormat(flags)], 'pipe');
  if (dryRun.status !== 0) {
    process.stderr.write(dryRun.stderr);
    return dryRun.status ?? 1;
  }
  /** @type {Preview} */
  const { requests, notes } = JSON.parse(dryRun.stdout);
  if (requests.length === 0) return review(['--secrets-only', ...flags], HOW_TO_ADD_A_MODEL);

  const destinations = new Set(requests.map(({ model, destination }) => `${model} (${destination})`));
  console.error([`The review uses ${[...destinations].join(' and ')}.`, ...notes].join('\n'));
  if (
    !given.includes('--yes') &&
    !(await confirm('Send the example? That may cost money or use up quota.'))
  ) {
    const command = ['npm start -- --yes', ...flags.map(shellWord)].join(' ');
    const howToGoOn = `\nNothing was sent to a model. To have it review the example, run: ${command}`;
    return review(['--secrets-only', ...withoutModels(flags)], howToGoOn);
  }

  // Name the model, so that the default cannot change between the question and the review.
  const [model, ...others] = new Set(requests.map((request) => request.model));
  return review(others.length === 0 ? [`--model=${model}`, ...withoutModels(flags)] : flags);
}

/**
 * Shows a review and returns the demo's exit code. Findings are expected here, so they count as success.
 * @param {string[]} args
 * @param {string} [nextStep] Printed below the report.
 */
function review(args, nextStep) {
  const { status } = runReview(args, 'inherit');
  if (nextStep) console.error(nextStep);
  return status === EXIT_FINDINGS ? 0 : (status ?? 1);
}

/**
 * @param {string[]} args
 * @param {'pipe' | 'inherit'} stdio
 */
function runReview(args, stdio) {
  return spawnSync(process.execPath, [path.join(root, 'bin/sidecar.js'), 'review', ...args], {
    cwd: repo,
    env: { ...process.env, SIDECAR_STATE_DIR: path.join(scratch, 'state') },
    encoding: 'utf8',
    stdio,
  });
}

/**
 * The last `--format` wins, and anything after `--` is a path.
 * @param {string[]} args
 */
function withJsonFormat(args) {
  return args.toSpliced(args.includes('--') ? args.indexOf('--') : args.length, 0, '--format=json');
}

/** @param {string[]} args */
function withoutModels(args) {
  return args.filter((arg, index) => !/^--model(=|$)/.test(arg) && args[index - 1] !== '--model');
}

/** @param {string} word */
function shellWord(word) {
  return /^[\w./:=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

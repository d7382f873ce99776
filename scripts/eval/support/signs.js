import { execFileSync } from 'node:child_process';
import path from 'node:path';

/** @import { CommandRun } from '../../../src/hosts/kit/tool-use.ts' */

const SCRIPT = `. "$1"
while IFS= read -r payload && IFS= read -r command; do
  sidecar_may_have_failed; failed=$?
  sidecar_may_have_edited; edited=$?
  sidecar_may_have_printed_failure; printed=$?
  sidecar_is_plain_look; echo "$failed$edited$printed$?"
done`;

/**
 * What the shell filter of the package at `root` says of each command run. The commands are only matched as text.
 * @param {CommandRun[]} uses
 * @param {string} root
 */
export function readSigns(uses, root) {
  const input = uses
    .map((use) => `${JSON.stringify(payloadOf(use))}\n:${JSON.stringify(use.command)},\n`)
    .join('');
  const answers = execFileSync('sh', ['-c', SCRIPT, 'sh', path.join(root, 'hooks/signs.sh')], {
    input,
    encoding: 'utf8',
  });
  return answers
    .trim()
    .split('\n')
    .map(([failed, edited, printed, look]) => ({
      failed: failed === '0',
      edited: edited === '0',
      printed: printed === '0',
      look: look === '0',
    }));
}

/**
 * What the prompt hook of the package at `root` keeps of a prompt.
 * @param {string} prompt
 * @param {string} root
 */
export function keptOfPrompt(prompt, root) {
  return execFileSync('awk', ['-f', `${root}/hooks/prompt.awk`, `${root}/hooks/complaints.txt`, '-'], {
    input: JSON.stringify({ prompt }),
    env: { PATH: process.env.PATH, LC_ALL: 'C' },
    encoding: 'utf8',
  });
}

/** @param {CommandRun} use */
function payloadOf({ command, output, ending }) {
  const call = { tool_name: 'Bash', tool_input: { command } };
  return ending === 'failed'
    ? { hook_event_name: 'PostToolUseFailure', ...call, error: output }
    : {
        hook_event_name: 'PostToolUse',
        ...call,
        tool_response: { stdout: output, stderr: '', interrupted: false },
      };
}

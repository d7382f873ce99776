// The text of a pre-commit hook. Each of our lines ends in the marker, so that uninstall can remove just those.
import { type Launch, launchVariables, MARKER, shellQuote } from '../../hosts/kit/launch.ts';

export const PREVIOUS_HOOK = 'pre-commit.before-sidecar';

/** Only exit code 42, for findings, stops the commit. Exit code 1 does not, because Node uses it for a crash. */
const STOP_ON_FINDINGS = '|| [ $? -ne 42 ] || exit 1';

/** The line to add to a hook that is shared with other people. It contains no path on this machine. */
export const PORTABLE_LINE = `! command -v sidecar >/dev/null || sidecar review --staged --kind security --hook ${STOP_ON_FINDINGS}`;

const CHAIN_LINE = `kept="$(dirname "$0")/${PREVIOUS_HOOK}"; [ ! -x "$kept" ] || "$kept" "$@" || exit # ${MARKER}\n`;

/** The hook that we write when there is no shell script to add to. `withReview` adds the review line. */
export const WRAPPER = `#!/bin/sh\n${CHAIN_LINE}`;

const SHELL_SHEBANG = /^#![ \t]*\S*\/(env[ \t]+(-S[ \t]+)?)?(ba|da|k|z)?sh([ \t][^\r\n]*)?\n/;
const READS_OWN_NAME =
  /basename\W{1,8}(0|__file__|__filename|program_name|bash_source|(sys|process)\.argv)|\$\{0##/i;

/** Puts the review line right after the shebang, so that no `exit` or `exec` can skip it. */
export function withReview(script: string, launch: Launch): string {
  return withoutReview(script).replace('\n', () => `\n${reviewLine(launch)}`);
}

export function withoutReview(script: string): string {
  return linesOf(script)
    .filter((line) => !isOurs(line) || line === CHAIN_LINE)
    .join('');
}

export function ownLines(script: string): string {
  return linesOf(script).filter(isOurs).join('');
}

export function isShellScript(script: string): boolean {
  return SHELL_SHEBANG.test(script);
}

/** Hook managers often use one program for all hooks and dispatch on its name, so renaming it would disable it. */
export function readsOwnName(script: string): boolean {
  return READS_OWN_NAME.test(script);
}

function reviewLine(launch: Launch): string {
  const variables = Object.entries(launchVariables(launch)).map(
    ([name, value]) => `${name}=${shellQuote(value)}`,
  );
  const script = '"$SIDECAR_ROOT/hooks/pre-commit.sh"';
  return `(${variables.join(' ')}; [ ! -r ${script} ] || . ${script}) ${STOP_ON_FINDINGS} # ${MARKER}\n`;
}

function linesOf(script: string): string[] {
  return script.split(/(?<=\n)/);
}

function isOurs(line: string): boolean {
  return line.trimEnd().endsWith(`# ${MARKER}`);
}

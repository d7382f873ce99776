// The text of a git hook. Each of our lines ends in the marker, so that uninstall can remove just those.
import { type Launch, launchVariables, MARKER, shellQuote } from '../../hosts/kit/launch.ts';

export const GIT_HOOKS = ['pre-commit', 'pre-push'] as const;
export type GitHook = (typeof GIT_HOOKS)[number];

/** Only exit code 42, for findings, stops git. Exit code 1 does not, because Node uses it for a crash. */
const STOP_ON_FINDINGS = '|| [ $? -ne 42 ] || exit 1';

// Git gives pre-push its refs on stdin, which can be read only once. The rest of the hook needs them too.
const READ_REFS = 'sidecar_refs=$(cat)';
const PRINT_REFS = `{ [ -z "$sidecar_refs" ] || printf '%s\\n' "$sidecar_refs"; }`;
const RESTORE_REFS = `[ -z "$sidecar_refs" ] || eval "$(printf 'exec <<E\\n$sidecar_refs\\nE')"`;

const IF_INSTALLED = '! command -v sidecar >/dev/null ||';

/** The lines to add to hooks that are shared with other people. They contain no path on this machine. */
export const PORTABLE_LINES: Record<GitHook, string> = {
  'pre-commit': `${IF_INSTALLED} sidecar review --staged --kind security --hook ${STOP_ON_FINDINGS}`,
  'pre-push': `${READ_REFS}; ${IF_INSTALLED} ${PRINT_REFS} | sidecar review --hook --pre-push "$1" ${STOP_ON_FINDINGS}; ${RESTORE_REFS}`,
};

const SHELL_SHEBANG = /^#![ \t]*\S*\/(env[ \t]+(-S[ \t]+)?)?(ba|da|k|z)?sh([ \t][^\r\n]*)?\n/;
const READS_OWN_NAME =
  /basename\W{1,8}(0|__file__|__filename|program_name|bash_source|(sys|process)\.argv)|\$\{0##/i;

/** Puts the review line right after the shebang, so that no `exit` or `exec` can skip it. */
export function withReview(hook: GitHook, script: string, launch: Launch): string {
  return withoutReview(hook, script).replace('\n', () => `\n${reviewLine(hook, launch)} # ${MARKER}\n`);
}

export function withoutReview(hook: GitHook, script: string): string {
  return linesOf(script)
    .filter((line) => !isOurs(line) || line === chainLine(hook))
    .join('');
}

/** The hook that we write when there is no shell script to add to. `withReview` adds the review line. */
export function wrapperOf(hook: GitHook): string {
  return `#!/bin/sh\n${chainLine(hook)}`;
}

/** The name of a hook that was moved aside. */
export function keptName(hook: GitHook): string {
  return `${hook}.before-sidecar`;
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

function chainLine(hook: GitHook): string {
  return `kept="$(dirname "$0")/${keptName(hook)}"; [ ! -x "$kept" ] || "$kept" "$@" || exit # ${MARKER}\n`;
}

function reviewLine(hook: GitHook, launch: Launch): string {
  const variables = Object.entries(launchVariables(launch)).map(
    ([name, value]) => `${name}=${shellQuote(value)}`,
  );
  const script = `"$SIDECAR_ROOT/hooks/${hook}.sh"`;
  const review = `(${variables.join(' ')}; [ ! -r ${script} ] || . ${script}) ${STOP_ON_FINDINGS}`;
  return hook === 'pre-push' ? `${READ_REFS}; ${PRINT_REFS} | ${review}; ${RESTORE_REFS}` : review;
}

function linesOf(script: string): string[] {
  return script.split(/(?<=\n)/);
}

function isOurs(line: string): boolean {
  return line.trimEnd().endsWith(`# ${MARKER}`);
}

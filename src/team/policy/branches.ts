import { git } from '../../repo/git/run.ts';
import type { SimpleCommand } from '../../repo/shell/commands.ts';
import { type GitCall, readGitCall } from '../../repo/shell/git-call.ts';
import { fitsPattern } from '../../repo/shell/patterns.ts';
import { parseLiveOptions } from '../../repo/shell/steps.ts';

const COMMIT_OPTIONS = '--dry-run -m|--message= -F|--file=';
const MAKES_NO_COMMIT = /^--(ff-only|abort|quit|no-commit|squash)$/;
const PUSH_OPTIONS = '-n|--dry-run --branches|--all --mirror --tags --repo= -o|--push-option=';

/** The first protected branch that a script would commit on or push to, following its own changes of branch. */
export async function protectedBranchHit(
  commands: SimpleCommand[],
  patterns: string[],
): Promise<string | undefined> {
  if (patterns.length === 0) return undefined;
  const switchedTo = new Map<string, string>();
  for (const call of commands.flatMap((command) => readGitCall(command) ?? [])) {
    const { cwd } = call.place;
    if (/^(switch|checkout)$/.test(call.subcommand)) {
      const branch = await branchSwitchedTo(call);
      if (branch) switchedTo.set(cwd, branch);
    }
    if (!/^(commit|push|merge|cherry-pick|revert)$/.test(call.subcommand)) continue;
    const current =
      switchedTo.get(cwd) ?? (await ask(call, ['symbolic-ref', '--short', '--quiet', 'HEAD'])).join();
    const hit = (await branchesWritten(call, current)).find((branch) =>
      patterns.some((pattern) => fitsPattern(pattern, branch)),
    );
    if (hit) return hit;
  }
  return undefined;
}

async function branchesWritten(call: GitCall, current: string): Promise<string[]> {
  const parsed = parseLiveOptions(call.args, call.subcommand === 'push' ? PUSH_OPTIONS : COMMIT_OPTIONS);
  if (!parsed) return [];
  if (call.subcommand !== 'push')
    return call.args.some(({ text }) => MAKES_NO_COMMIT.test(text)) ? [] : [current];

  const { options, operands } = parsed;
  if (options.has('--all') || options.has('--mirror'))
    return ask(call, ['for-each-ref', '--format=%(refname:short)', 'refs/heads']);
  if (operands.length < 2) return options.has('--tags') ? [] : [current];
  return operands.slice(1).map(({ text, known }) => {
    const name = (text.split(':').at(-1) ?? '').replace(/^\+?(refs\/heads\/)?/, '');
    return name === 'HEAD' || name === '@' || (!known && /[$`]/.test(name)) ? current : name;
  });
}

/** Undefined if the call switches no branch: `git checkout NAME` may also restore a file. */
async function branchSwitchedTo(call: GitCall): Promise<string | undefined> {
  const words = call.args.map(({ text }) => text);
  if (words.includes('-')) return (await ask(call, ['rev-parse', '--abbrev-ref', '@{-1}']))[0];
  const created = words.findIndex((word) => /^(-[bBcC]|--create|--orphan)$/.test(word));
  if (created !== -1) return words[created + 1];
  const [name, file] = words.filter((word) => !word.startsWith('-'));
  if (!name || file !== undefined || words.includes('--')) return undefined;
  const isBranch =
    call.subcommand === 'switch' ||
    (await ask(call, ['for-each-ref', `refs/heads/${name}`, `refs/remotes/*/${name}`])).length > 0;
  return isBranch ? name : undefined;
}

/** Git's output lines. Empty if git fails, as it does outside a repository or on a detached HEAD. */
async function ask({ place: { cwd, env } }: GitCall, args: string[]): Promise<string[]> {
  return (await git(cwd, args, { env }).catch(() => '')).split('\n').filter(Boolean);
}

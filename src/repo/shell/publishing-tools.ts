import type { SimpleCommand } from './commands.ts';
import { readGitCall } from './git-call.ts';
import { parseLiveOptions } from './steps.ts';
import { resolvePath } from './words.ts';

/** What a tool other than `git push` sends: this branch, every branch, the whole history, or a pull request. */
export type Sent = 'branch' | 'branches' | 'history' | 'pull-request';

export interface ToolCall {
  /** For people: "gh pr create". */
  name: string;
  sends: Sent;
  cwd: string;
  base?: string;
  head?: string;
}

/** By program and subcommands. hooks/pre-tool-use.sh must start Node for each. */
const TOOLS = new Map<string, Sent>([
  ['az repos pr create', 'pull-request'],
  ['gh pr create', 'pull-request'],
  ['gh pr new', 'pull-request'],
  ['gh repo create', 'history'],
  ['gh repo new', 'history'],
  ['gh stack push', 'branches'],
  ['gh stack submit', 'branches'],
  ['git flow feature publish', 'branch'],
  ['git flow hotfix publish', 'branch'],
  ['git flow release publish', 'branch'],
  ['git review', 'branch'],
  ['git send-email', 'branch'],
  ['git subtree push', 'history'],
  ['git svn dcommit', 'branch'],
  ['git town propose', 'branch'],
  ['git town sync', 'branches'],
  ['glab mr create', 'pull-request'],
  ['glab mr new', 'pull-request'],
  ['gt ss', 'branches'],
  ['gt stack submit', 'branches'],
  ['gt submit', 'branches'],
  ['hub pull-request', 'pull-request'],
  ['hub push', 'branch'],
  ['jj git push', 'branches'],
  ['tea pr create', 'pull-request'],
  ['tea pulls create', 'pull-request'],
]);

const GITHUB_OPTIONS = `-B|--base= -H|--head= -t|--title= -b|--body= -F|--body-file= -a|--assignee= -l|--label=
  -m|--milestone= -p|--project= -r|--reviewer= -T|--template= -R|--repo= --recover= -s|--source= --push`;
const OTHER_OPTIONS = `-b|--target-branch|--base= -s|--source-branch|--head= -t|--title= -d|--description= -m|--message=
  -R|--repo= -P|--prefix=`;

/** Undefined for any other command, and for a dry run. */
export function readPublishingTool(command: SimpleCommand): ToolCall | undefined {
  const { program, argv, cwd } = command;
  const git = readGitCall(command);
  const parsed = parseLiveOptions(
    git?.args ?? argv.slice(1),
    program === 'gh' ? GITHUB_OPTIONS : OTHER_OPTIONS,
  );
  if (!parsed) return undefined;

  const { options, operands } = parsed;
  const line = [program, ...(git ? [git.subcommand] : []), ...operands.map(({ text }) => text), ''].join(' ');
  const [name, sends] = [...TOOLS].find(([words]) => line.startsWith(`${words} `)) ?? [];
  if (!name || !sends || (name.startsWith('gh repo') && !options.has('--push'))) return undefined;

  const source = options.get('--source')?.at(-1);
  const [base, head] = ['--base', '--head'].map((option) =>
    options.get(option)?.findLast(({ known }) => known),
  );
  return {
    name,
    sends,
    cwd: git?.place.cwd ?? (source?.known ? resolvePath(cwd, source) : cwd).text,
    base: base?.text,
    // A head may be written as `owner:branch`.
    head: head?.text.split(':').at(-1),
  };
}

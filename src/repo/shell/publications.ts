import { parseCommands, type SimpleCommand } from './commands.ts';
import { readFileSteps } from './file-steps.ts';
import { type GitCall, type Place, readGitCall } from './git-call.ts';
import { type CommitPlan, parseLiveOptions, readGitStep, type Step } from './steps.ts';
import type { Word } from './words.ts';

export type Publication = Place & {
  /** What the same script does first. A hook sees the repository as it is before any of that. */
  before: Step[];
} & Operation;

type Operation =
  | ({ operation: 'commit' } & CommitPlan)
  | ({ operation: 'push' } & PushPlan)
  | ({ operation: 'pr' } & PullRequestPlan);

export interface PushPlan {
  /** A remote's name or a URL. Undefined for the default one. */
  remote?: string;
  /** The local sides of the refspecs, which may hold `*`; none for a deletion. Undefined where config decides. */
  sources?: string[];
}

export interface PullRequestPlan {
  base?: string;
  head?: string;
}

const PUSH_OPTIONS = `-n|--dry-run -d|--delete --branches|--all --mirror --tags --repo= -o|--push-option=
  --exec|--receive-pack= --recurse-submodules=`;
const PULL_REQUEST_OPTIONS = `-B|--base= -H|--head= -t|--title= -b|--body= -F|--body-file= -a|--assignee= -l|--label=
  -m|--milestone= -p|--project= -r|--reviewer= -T|--template= -R|--repo= --recover=`;
const REFS_BY_OPTION = { '--all': 'refs/heads/*', '--tags': 'refs/tags/*', '--mirror': 'refs/*' };

/** Each `git commit`, `git push` and `gh pr create` that a script may run, in order. Dry runs do not count. */
export function findPublications(source: string, cwd: string): Publication[] {
  const publications: Publication[] = [];
  const steps: Step[] = [];
  for (const command of parseCommands(source, cwd)) {
    const call = readGitCall(command);
    const step = call && readGitStep(call);
    const publication =
      step?.kind === 'commit' ? asCommit(step) : call ? readPush(call) : readPullRequest(command);
    if (publication) publications.push({ ...publication, before: [...steps] });
    steps.push(...(step ? [step] : readFileSteps(command)));
  }
  return publications;
}

function asCommit({ cwd, env, pathspecs, only, amend }: Place & CommitPlan): Place & Operation {
  return { operation: 'commit', cwd, env, pathspecs, only, amend };
}

function readPush({ subcommand, args, place }: GitCall): (Place & Operation) | undefined {
  const parsed = subcommand === 'push' ? parseLiveOptions(args, PUSH_OPTIONS) : undefined;
  if (!parsed) return undefined;
  const { options, operands } = parsed;
  const [remote = options.get('--repo')?.at(-1), ...refspecs] = operands;
  const push = { operation: 'push' as const, ...place, remote: knownText(remote) };
  if (options.has('--delete')) return { ...push, sources: [] };

  const groups = Object.entries(REFS_BY_OPTION).flatMap(([option, refs]) =>
    options.has(option) ? refs : [],
  );
  if (groups.length + refspecs.length === 0) return push;
  return { ...push, sources: [...groups, ...refspecs.flatMap(sourcesOf)] };
}

function sourcesOf({ text, known }: Word, index: number, refspecs: Word[]): string[] {
  const [source = ''] = text.replace(/^\+/, '').split(':');
  // Nearly always `$BRANCH` or `$(git branch --show-current)`.
  if (!known && /[$`{]/.test(source)) return ['HEAD'];
  if (text === ':' || text === '+:') return [REFS_BY_OPTION['--all']];
  // `tag v1` is one refspec, and `^name` only excludes.
  const isKeyword = text === 'tag' && index < refspecs.length - 1;
  return source === '' || source.startsWith('^') || isKeyword ? [] : [source];
}

function readPullRequest({ program, argv, cwd }: SimpleCommand): (Place & Operation) | undefined {
  if (program !== 'gh') return undefined;
  const parsed = parseLiveOptions(argv.slice(1), PULL_REQUEST_OPTIONS);
  const [topic, action] = parsed?.operands.map(({ text }) => text) ?? [];
  if (!parsed || topic !== 'pr' || (action !== 'create' && action !== 'new')) return undefined;
  const [base, head] = ['--base', '--head'].map((name) => knownText(parsed.options.get(name)?.at(-1)));
  // A head may be written as `owner:branch`.
  return { operation: 'pr', cwd: cwd.text, env: {}, base, head: head?.split(':').at(-1) };
}

function knownText(word: Word | undefined): string | undefined {
  return word?.known ? word.text : undefined;
}

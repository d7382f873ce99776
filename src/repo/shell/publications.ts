import { parseScript, type SimpleCommand } from './commands.ts';
import { readFileSteps } from './file-steps.ts';
import { type GitCall, type Place, readGitCall } from './git-call.ts';
import { mayFailToUndo, opaqueGitStep, opaqueProgramStep } from './opaque-steps.ts';
import { readPublishingTool } from './publishing-tools.ts';
import { type CommitPlan, parseLiveOptions, readGitStep, type Step } from './steps.ts';
import type { Word } from './words.ts';

export type Publication = Place & {
  /** For people: "git push", "gh pr create". */
  name: string;
  /** What the same script does first. A hook sees the repository as it is before any of that. */
  before: Step[];
  /** False when the script changes to a folder that is decided at run time. `cwd` is then the last known one. */
  isPlaceKnown: boolean;
} & Operation;

export interface PublishingScript {
  publications: Publication[];
  /** False when the script may commit or push in a way that is not listed. */
  isComplete: boolean;
}

type Operation =
  | ({ operation: 'commit' } & CommitPlan)
  | ({ operation: 'push' } & PushPlan)
  | ({ operation: 'pr' } & PullRequestPlan);

export interface PushPlan {
  /** A remote's name or a URL. Undefined for the default one. */
  remote?: string;
  /** The local sides of the refspecs, which may hold `*`; none for a deletion. Undefined where config decides. */
  sources?: string[];
  /** The value of `--recurse-submodules`. */
  submodules?: string;
}

export interface PullRequestPlan {
  base?: string;
  head?: string;
}

const PUSH_OPTIONS = `-n|--dry-run -d|--delete --branches|--all --mirror --tags --repo= -o|--push-option=
  --exec|--receive-pack= --recurse-submodules=`;
const REFS_BY_OPTION = { '--all': 'refs/heads/*', '--tags': 'refs/tags/*', '--mirror': 'refs/*' };

/** No remote can have this name, so none of the history counts as being there already. */
const NEW_REMOTE = '..';
const CURRENT_BRANCH = /show-current|abbrev-ref|symbolic-ref/;
/** A `cd` to one of these stays in the same repository. */
const PROJECT_ROOT = /show-toplevel|CLAUDE_PROJECT_DIR/;

/** Each commit, push and pull request that a script may make, in order. Dry runs do not count. */
export function findPublications(source: string, cwd: string): Publication[] {
  return readPublishingScript(source, cwd).publications;
}

export function readPublishingScript(source: string, cwd: string): PublishingScript {
  const { commands, isComplete } = parseScript(source, cwd);
  const publications: Publication[] = [];
  const steps: Step[] = [];
  for (const command of commands) {
    const call = readGitCall(command);
    const step = call && readGitStep(call);
    const publication = step?.kind === 'commit' ? asCommit(step) : (readPush(call) ?? readOtherTool(command));
    const isPlaceKnown = (call?.isPlaceKnown ?? command.cwd.known) || PROJECT_ROOT.test(source);
    if (publication) publications.push({ ...publication, isPlaceKnown, before: [...steps] });
    if (step) steps.push(step);
    if (step && mayFailToUndo(step, command))
      steps.push({ kind: 'opaque', name: `git ${call.subcommand}`, changes: 'unknown' });
    if (!step && !publication) steps.push(...otherSteps(command, call));
  }
  return { publications, isComplete: isComplete && !commands.some(hidesPublication) };
}

type Named = Place & Operation & { name: string };

function otherSteps(command: SimpleCommand, call: GitCall | undefined): Step[] {
  // Git's output may be redirected into a file, as in `git show other:file > file`.
  const program = call ? { ...command, program: 'cat' } : command;
  const opaque = (call && opaqueGitStep(call)) ?? opaqueProgramStep(program);
  return [...readFileSteps(command), ...(opaque ? [opaque] : [])];
}

/** Such as `$GIT push`, or `git submodule foreach git push`. */
function hidesPublication(command: SimpleCommand): boolean {
  const [program, ...args] = command.argv;
  const subcommand = readGitCall(command)?.subcommand ?? '';
  const runsOthers = program?.known === false || /^(submodule|rebase|for-each-repo)$/.test(subcommand);
  return runsOthers && args.some(({ text }) => /(^|\bgit )(commit|push)( |$)/.test(text));
}

function asCommit({ cwd, env, pathspecs, only, amend }: Place & CommitPlan): Named {
  return { name: 'git commit', operation: 'commit', cwd, env, pathspecs, only, amend };
}

function readPush(call: GitCall | undefined): Named | undefined {
  const parsed = call?.subcommand === 'push' && parseLiveOptions(call.args, PUSH_OPTIONS);
  if (!parsed) return undefined;
  const { options, operands } = parsed;
  const [remote = options.get('--repo')?.at(-1), ...refspecs] = operands;
  const submodules = options.get('--recurse-submodules')?.at(-1)?.text;
  const push = {
    name: 'git push',
    operation: 'push' as const,
    ...call.place,
    ...(remote?.known && { remote: remote.text }),
    ...(submodules && { submodules }),
  };
  if (options.has('--delete')) return { ...push, sources: [] };

  const groups = Object.entries(REFS_BY_OPTION).flatMap(([option, refs]) =>
    options.has(option) ? refs : [],
  );
  if (groups.length + refspecs.length === 0) return push;
  return { ...push, sources: [...groups, ...refspecs.flatMap(sourcesOf)] };
}

function sourcesOf({ text, known }: Word, index: number, refspecs: Word[]): string[] {
  const [source = ''] = text.replace(/^\+/, '').split(':');
  if (!known && /[$`{]/.test(source))
    return CURRENT_BRANCH.test(source) ? ['HEAD'] : ['HEAD', REFS_BY_OPTION['--all']];
  if (text === ':' || text === '+:') return [REFS_BY_OPTION['--all']];
  // `tag v1` is one refspec, and `^name` only excludes.
  const isKeyword = text === 'tag' && index < refspecs.length - 1;
  return source === '' || source.startsWith('^') || isKeyword ? [] : [source];
}

function readOtherTool(command: SimpleCommand): Named | undefined {
  const tool = readPublishingTool(command);
  if (!tool) return undefined;
  const { name, sends, cwd, base, head } = tool;
  const common = { name, cwd, env: {} };
  switch (sends) {
    case 'pull-request':
      return { ...common, operation: 'pr', ...(base && { base }), ...(head && { head }) };
    case 'branch':
      return { ...common, operation: 'push', sources: ['HEAD'] };
    case 'branches':
      return { ...common, operation: 'push', sources: ['HEAD', REFS_BY_OPTION['--all']] };
    case 'history':
      return { ...common, operation: 'push', sources: ['HEAD'], remote: NEW_REMOTE };
  }
}

import type { FileStep } from './file-steps.ts';
import type { GitCall, Place } from './git-call.ts';
import { type ParsedOptions, parseOptions } from './options.ts';
import type { Word } from './words.ts';

/** Something that a script does which changes what a later commit or push holds. */
export type Step = FileStep | (Place & GitAction) | OpaqueStep;

/** A command whose result cannot be worked out before it runs. */
export interface OpaqueStep {
  kind: 'opaque';
  /** For people: "git cherry-pick", "./release.sh". */
  name: string;
  /** `commits`: it makes commits or moves branches. `files`: it writes files. `unknown`: it is not expected to do either. */
  changes: 'commits' | 'files' | 'unknown';
}

export type GitAction =
  | { kind: 'init'; folder: string }
  | { kind: 'add'; pathspecs: string[]; reach: 'tracked' | 'untracked' | 'ignored' }
  | { kind: 'remove'; pathspecs: string[]; keepFiles: boolean }
  | { kind: 'move'; sources: string[]; destination: string }
  | { kind: 'restore'; source: string; pathspecs: string[] }
  /** Only the repository can tell whether `target` is a revision or the first path. */
  | { kind: 'reset'; target: string; pathspecs: string[]; keepIndex: boolean }
  | { kind: 'switch'; branch: string; start: string }
  | { kind: 'merge'; refs: string[] }
  /** Creates or moves a branch or a tag, given by its full name. */
  | { kind: 'set-ref'; name: string; target: string }
  | ({ kind: 'commit' } & CommitPlan);

export interface CommitPlan {
  /** Tracked files that are taken from the work tree: those named, or all with `-a`. */
  pathspecs: string[];
  /** Whether whatever else is staged stays out. */
  only: boolean;
  amend: boolean;
}

interface Reader {
  options: string;
  read: (parsed: ParsedOptions, paths: Paths) => GitAction | undefined;
}

/** The operands as pathspecs. Undefined when they cannot be known. */
type Paths = string[] | undefined;

const EVERYTHING = [':/'];
const UNSTAGING = new Set(['remove', 'reset', 'restore']);
const PLAIN_REBASE_OPTION = /^--(quiet|autostash|autosquash|signoff)$/;
const PATH_OPTIONS = '--pathspec-from-file=';

const ADD: Reader = {
  options: `-n|--dry-run -f|--force -u|--update -A|--all -p|--patch -i|--interactive --chmod= ${PATH_OPTIONS}`,
  read({ options }, paths) {
    const takesAll = ['--all', '--update', '--patch', '--interactive'].some((name) => options.has(name));
    if (paths?.length === 0 && !takesAll) return undefined;
    const isTrackedOnly = options.has('--update') || options.has('--patch');
    const reach = isTrackedOnly ? 'tracked' : options.has('--force') ? 'ignored' : 'untracked';
    return { kind: 'add', pathspecs: paths?.length ? paths : EVERYTHING, reach };
  },
};

const SWITCH: Reader = {
  options: '-b|-B|-c|-C|--force-create|--create=',
  read({ options, operands, separatorAt }) {
    const [start, ...others] = operands;
    const branch = options.get('--create')?.at(-1) ?? start;
    if (!branch?.known || start?.known === false || others.length > 0 || separatorAt !== undefined)
      return undefined;
    return { kind: 'switch', branch: branch.text, start: start?.text ?? 'HEAD' };
  },
};

// When their paths cannot be known, steps that stage are assumed to stage everything, and steps that unstage nothing.
const READERS = new Map<string, Reader>(
  Object.entries({
    add: ADD,
    stage: ADD,
    branch: {
      options: `-m|-M|--move -c|-C|--copy -d|-D|--delete -l|--list -u|--set-upstream-to= --contains= --merged=`,
      read({ options, operands }) {
        const [first, second] = operands.map(({ text }) => text);
        const makesNoBranch = ['--delete', '--list', '--set-upstream-to'].some((name) => options.has(name));
        if (!first || makesNoBranch || !operands.every(({ known }) => known)) return undefined;
        if (options.has('--move') && !second) return { kind: 'switch', branch: first, start: 'HEAD' };
        const takesOldNameFirst = second && (options.has('--move') || options.has('--copy'));
        const [name, target] = takesOldNameFirst ? [second, first] : [first, second ?? 'HEAD'];
        return { kind: 'set-ref', name: `refs/heads/${name}`, target };
      },
    },
    checkout: SWITCH,
    switch: SWITCH,
    commit: {
      options: `-a|--all --amend -i|--include -o|--only -p|--patch --interactive -m|--message= -F|--file=
        -C|--reuse-message= -c|--reedit-message= -t|--template= --author= --date= --cleanup= --fixup= --squash=
        --trailer= -S|--gpg-sign? -u|--untracked-files? --short|--porcelain|--long|--dry-run ${PATH_OPTIONS}`,
      read({ options }, paths) {
        const amend = options.has('--amend');
        const takesAll = ['--all', '--patch', '--interactive'].some((name) => options.has(name));
        if (takesAll || !paths) return { kind: 'commit', pathspecs: EVERYTHING, only: false, amend };
        const only = options.has('--only') || (paths.length > 0 && !options.has('--include'));
        return { kind: 'commit', pathspecs: paths, only, amend };
      },
    },
    init: {
      options: '-b|--initial-branch= --template= --object-format=',
      read: ({ options }, paths) =>
        paths && !options.has('--bare') ? { kind: 'init', folder: paths[0] ?? '.' } : undefined,
    },
    merge: {
      options:
        '--continue --squash|--no-commit -m|--message= -F|--file= -s|--strategy= -X|--strategy-option=',
      read({ options, operands }) {
        if (options.has('--continue')) return { kind: 'commit', pathspecs: [], only: false, amend: false };
        return options.has('--no-commit') ? undefined : mergeOf(operands);
      },
    },
    // The commits that a plain rebase replays add the same lines as before, so only the new ancestors matter.
    rebase: {
      options: '-q|--quiet',
      read: ({ options, operands }) =>
        operands.length <= 1 && [...options.keys()].every((name) => PLAIN_REBASE_OPTION.test(name))
          ? mergeOf(operands)
          : undefined,
    },
    mv: {
      options: '-n|--dry-run',
      read(_, paths) {
        const destination = paths?.at(-1);
        return paths && destination ? { kind: 'move', sources: paths.slice(0, -1), destination } : undefined;
      },
    },
    reset: {
      options: `--soft -p|--patch ${PATH_OPTIONS}`,
      read(parsed, paths) {
        if (!paths || parsed.options.has('--patch')) return undefined;
        const [target = 'HEAD', ...pathspecs] = shellPathspecs(parsed);
        if (parsed.separatorAt === 0)
          return { kind: 'restore', source: 'HEAD', pathspecs: shellPathspecs(parsed) };
        return { kind: 'reset', target, pathspecs, keepIndex: parsed.options.has('--soft') };
      },
    },
    restore: {
      options: `-S|--staged -s|--source= -p|--patch ${PATH_OPTIONS}`,
      read(parsed, paths) {
        if (!paths?.length || !parsed.options.has('--staged') || parsed.options.has('--patch'))
          return undefined;
        const source = parsed.options.get('--source')?.at(-1)?.text ?? 'HEAD';
        return { kind: 'restore', source, pathspecs: shellPathspecs(parsed) };
      },
    },
    rm: {
      options: `-n|--dry-run --cached ${PATH_OPTIONS}`,
      read: (parsed, paths) =>
        paths?.length
          ? { kind: 'remove', pathspecs: shellPathspecs(parsed), keepFiles: parsed.options.has('--cached') }
          : undefined,
    },
    tag: {
      options: '-m|--message= -F|--file= -u|--local-user= -d|--delete -l|--list',
      read: ({ options, operands: [name, ref] }) =>
        name && !options.has('--delete') && !options.has('--list')
          ? { kind: 'set-ref', name: `refs/tags/${name.text}`, target: ref?.known ? ref.text : 'HEAD' }
          : undefined,
    },
  } satisfies Record<string, Reader>),
);

export function readGitStep(call: GitCall): (Place & GitAction) | undefined {
  const reader = READERS.get(call.subcommand);
  const parsed = reader && parseLiveOptions(call.args, reader.options);
  if (!parsed) return undefined;
  const { operands, options } = parsed;
  const isKnown =
    operands.every(({ known }) => known && call.isPlaceKnown) && !options.has('--pathspec-from-file');
  const action = reader.read(parsed, isKnown ? operands.map(({ text }) => text) : undefined);
  if (!action || (call.conditional && UNSTAGING.has(action.kind))) return undefined;
  return { ...call.place, ...action };
}

/** Undefined for a call with --help or --dry-run, which changes nothing. */
export function parseLiveOptions(args: Word[], spec: string): ParsedOptions | undefined {
  const parsed = parseOptions(args, `${spec} -h|--help`);
  return parsed.options.has('--help') || parsed.options.has('--dry-run') ? undefined : parsed;
}

/** FETCH_HEAD is usually written by an earlier step of the same script. */
function mergeOf(operands: Word[]): GitAction | undefined {
  return operands.every(({ known, text }) => known && text !== 'FETCH_HEAD')
    ? { kind: 'merge', refs: operands.map(({ text }) => (text === '-' ? '@{-1}' : text)) }
    : undefined;
}

/** Git's `*` crosses folders and the shell's does not, which matters where a wider match would hide files. */
function shellPathspecs({ operands }: ParsedOptions): string[] {
  return operands.map(({ text, glob }) => (glob ? `:(glob)${text}` : text));
}

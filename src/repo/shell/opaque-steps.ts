import type { SimpleCommand } from './commands.ts';
import type { GitCall } from './git-call.ts';
import type { OpaqueStep, Step } from './steps.ts';

// What a command may do to a later push, where the rehearsal cannot play it.

const setOf = (words: string) => new Set(words.trim().split(/\s+/));

/** Programs that add nothing to a repository, unless their output is redirected. */
const HARMLESS_PROGRAMS = setOf(`
  : [ awk basename cat cd chmod cut date diff dirname du echo exit export false find gh glab grep head hostname jq ls
  mkdir popd printf pushd pwd read return rg rm rmdir sed set shift sleep sort stat tail tee test touch tr true uniq
  unset wait wc which whoami`);

/** Subcommands that add nothing, or that `readGitStep` reads wherever they do. */
const HARMLESS_GIT = setOf(`
  add blame cat-file check-ignore cherry clean commit config count-objects describe diff diff-index diff-tree
  for-each-ref fsck gc grep help init lfs log ls-files ls-remote ls-tree merge-base mv name-rev prune push range-diff
  reflog rev-list rev-parse rm shortlog show show-ref stage status tag verify-commit version`);
const GIT_FILE_WRITERS = setOf('apply checkout-index mergetool read-tree submodule update-index');

const FILE_WRITER =
  /^(mv|patch|apply_patch|ed|tar|unzip|rsync|scp|curl|wget|dd|install|python[\d.]*|node|perl|ruby|php)$/;
const RUNS_SCRIPT_FILE = /^((ba|da|k|z)?sh|pwsh|powershell)$/;
const BUILD_WRAPPER =
  /(^|\/)(node_modules\/\.bin|\.?venv\/bin|vendor\/bin)\/|^\/(usr|bin|opt)\/|(gradle|mvn)w$/;
const RELEASE_WORD =
  /(^|[^a-z])(release|publish|deploy|ship|bump|version|commit|changeset)([^a-z]|$)|^(cz|np|jj|gt|hub|lerna)$/i;

/** Undefined for a git call that cannot change what a later push carries. */
export function opaqueGitStep({ subcommand, args }: GitCall): OpaqueStep | undefined {
  const step = (changes: OpaqueStep['changes']) =>
    ({ kind: 'opaque', name: `git ${subcommand}`, changes }) as const;
  const operands = args.map(({ text }) => text).filter((text) => !text.startsWith('-') || text === '--');
  const isKnown = args.every(({ known }) => known);

  if (HARMLESS_GIT.has(subcommand)) return undefined;
  if (GIT_FILE_WRITERS.has(subcommand)) return step('files');
  switch (subcommand) {
    case 'stash':
      return /^(pop|apply|branch)$/.test(operands[0] ?? '') ? step('files') : undefined;
    case 'restore':
      return args.some(({ text }) => /^(-s|--source|--ours|--theirs)/.test(text)) ? step('files') : undefined;
    case 'checkout':
      if (operands[0] === '--') return undefined;
      return step(isKnown ? 'files' : 'commits');
    case 'branch':
    case 'reset':
    case 'switch':
      return isKnown ? undefined : step('commits');
    case 'fetch':
      return operands.slice(1).some((refspec) => refspec.includes(':')) ? step('commits') : undefined;
    // What comes from the usual remote is already published, and what is replayed on top is scanned as it is now.
    case 'pull':
      return (operands[0] ?? 'origin') === 'origin' ? undefined : step('commits');
    // What the old address has says nothing about the new one.
    case 'remote':
      return /^(set-url|rename|remove|rm)$/.test(operands[0] ?? '') ? step('commits') : undefined;
    case 'symbolic-ref':
      return operands.length > 1 ? step('commits') : undefined;
    // Aliases end up here, with cherry-pick, am, revert and the rest.
    default:
      return step('commits');
  }
}

/** For any program but git. Undefined if it adds nothing beyond the writes that `readFileSteps` finds. */
export function opaqueProgramStep(command: SimpleCommand): OpaqueStep | undefined {
  const changes = changesOf(command);
  const name = command.argv.slice(0, 2).map(({ text }) => text);
  return changes && { kind: 'opaque', name: name.join(' '), changes };
}

/** After a `;`, a step that should have taken something back may fail, and the script goes on without it. */
export function mayFailToUndo(step: Step, { statusHidden, conditional }: SimpleCommand): boolean {
  const undoes =
    (step.kind === 'commit' && step.amend) ||
    (step.kind === 'switch' && step.start !== 'HEAD') ||
    ['reset', 'restore', 'remove'].includes(step.kind);
  return undoes && (statusHidden || conditional);
}

function changesOf(command: SimpleCommand): OpaqueStep['changes'] | undefined {
  const { program, argv, stdout, redirects } = command;
  const [spelling = '', ...args] = argv.map(({ text }) => text);
  if (program === 'gh' && /^(pr (checkout|merge)|repo (clone|sync))$/.test(args.slice(0, 2).join(' ')))
    return 'commits';
  const hasOutputFile = program === 'tee' || redirects.some((redirect) => redirect.stdout);
  const editsInPlace = program === 'sed' && args.some((arg) => /^(-[a-zA-Z]*i|--in-place)/.test(arg));
  const writes = editsInPlace || (hasOutputFile && program !== '' && !stdout?.known);
  if (program === '' || HARMLESS_PROGRAMS.has(program)) return writes ? 'files' : undefined;

  if (program === 'cp') return argv.every(isPlainFileName) ? 'unknown' : 'files';
  const isScript =
    RUNS_SCRIPT_FILE.test(program) || (spelling.includes('/') && !BUILD_WRAPPER.test(spelling));
  const taskNames = [program, ...args.filter((arg) => /^[\w:./][\w:./-]*$/.test(arg)).slice(0, 2)];
  if (isScript || program === 'git' || !argv[0]?.known || taskNames.some((name) => RELEASE_WORD.test(name)))
    return 'commits';
  return writes || FILE_WRITER.test(program) ? 'files' : 'unknown';
}

function isPlainFileName({ text, known, glob }: SimpleCommand['argv'][number]): boolean {
  return known && !glob && !/^-(\w*[rRa]|-recursive|-archive)/.test(text);
}

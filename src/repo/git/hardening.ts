// A repository's config can name programs to run and can reshape git's output. These tables undo both.

const SETTINGS = {
  'core.fsmonitor': '',
  'core.hooksPath': '/dev/null',
  'core.quotePath': 'false',
  'core.safecrlf': 'false',
  // A split index keeps its shared half in the repository, even when the index itself is our copy.
  'core.splitIndex': 'false',
  'color.ui': 'false',
  'diff.algorithm': 'myers',
  'diff.autoRefreshIndex': 'false',
  'diff.context': '3',
  'diff.indentHeuristic': 'true',
  'diff.interHunkContext': '0',
  'diff.relative': 'false',
  'diff.renameLimit': '1000',
  'diff.renames': 'true',
  'diff.suppressBlankEmpty': 'false',
  'format.pretty': 'medium',
  'i18n.logOutputEncoding': 'UTF-8',
  'log.showRoot': 'true',
  'log.showSignature': 'false',
};

const DIFF_FLAGS = [
  '--no-ext-diff',
  '--no-textconv',
  '--no-color',
  '--src-prefix=a/',
  '--dst-prefix=b/',
  '--submodule=short',
  // Looking inside a submodule would run git under that repository's config.
  '--ignore-submodules=dirty',
  '-O/dev/null',
];

const FLAGS: Partial<Record<string, string[]>> = {
  blame: ['--no-textconv'],
  diff: DIFF_FLAGS,
  'diff-index': DIFF_FLAGS,
  'diff-tree': DIFF_FLAGS,
  grep: ['--no-textconv', '--no-color', '--no-recurse-submodules'],
  log: DIFF_FLAGS,
  show: DIFF_FLAGS,
  status: ['--ignore-submodules=dirty'],
};

/** Subcommands that never read the work tree, and so need not pay for a look at the filters. */
const WITHOUT_WORK_TREE = new Set([
  'commit-tree',
  'config',
  'diff-tree',
  'for-each-ref',
  'log',
  'merge-base',
  'rev-list',
  'rev-parse',
  'show',
  'symbolic-ref',
]);

/** Git's other variables, which a git hook inherits, would point every call at that hook's repository. */
const INHERITED_GIT_VARIABLE =
  /^GIT_(CONFIG_(GLOBAL|SYSTEM|NOSYSTEM|COUNT|KEY_\d+|VALUE_\d+)|EXEC_PATH|CEILING_DIRECTORIES|DISCOVERY_ACROSS_FILESYSTEM)$/;

export const FILTER_SETTINGS = String.raw`^filter\..*\.(clean|smudge|process|required)$`;

export function hardenedArgs([subcommand = '', ...rest]: string[]): string[] {
  const settings = Object.entries(SETTINGS).flatMap(([key, value]) => ['-c', `${key}=${value}`]);
  return ['--no-pager', ...settings, subcommand, ...(FLAGS[subcommand] ?? []), ...rest];
}

export function hardenedEnv(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !name.startsWith('GIT_') || INHERITED_GIT_VARIABLE.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    // A partial clone fetches missing objects through configured programs; older gits know only the first switch.
    GIT_ALLOW_PROTOCOL: '',
    GIT_NO_LAZY_FETCH: '1',
    GIT_NO_REPLACE_OBJECTS: '1',
    GIT_OPTIONAL_LOCKS: '0',
    GIT_TERMINAL_PROMPT: '0',
    LANGUAGE: 'en',
    SIDECAR_BLANK: '',
  };
}

export function mayRunFilters([subcommand = '', ...rest]: string[]): boolean {
  if (subcommand === 'diff-index') return !rest.includes('--cached');
  return !WITHOUT_WORK_TREE.has(subcommand);
}

/** Filters have no common switch, so each is blanked by name. `-c` cannot express a name that holds `=`. */
export function blankSettings(keys: string[]): string[] {
  return keys.flatMap((key) =>
    key.includes('=') ? [`--config-env=${key}=SIDECAR_BLANK`] : ['-c', `${key}=`],
  );
}

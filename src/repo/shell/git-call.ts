import type { SimpleCommand } from './commands.ts';
import { parseOptions } from './options.ts';
import { enterFolder, resolvePath, type Word } from './words.ts';

/** Where a command looks for its repository. */
export interface Place {
  cwd: string;
  /** `GIT_DIR`, `GIT_WORK_TREE` and `GIT_INDEX_FILE`, where the command sets them, as absolute paths. */
  env: Record<string, string>;
}

export interface GitCall {
  subcommand: string;
  args: Word[];
  place: Place;
  /** False when `place.cwd` is only the last known folder, so that relative paths cannot be trusted. */
  isPlaceKnown: boolean;
  conditional: boolean;
}

const GLOBAL_OPTIONS =
  '-C= -c= --git-dir= --work-tree= --namespace= --config-env= --attr-source= -h|--help -v|--version';

/** Reads `git [global options] subcommand args`. Undefined for anything else. */
export function readGitCall(command: SimpleCommand): GitCall | undefined {
  if (command.program !== 'git') return undefined;
  const { options, operands } = parseOptions(command.argv.slice(1), GLOBAL_OPTIONS, { stopAtOperand: true });
  // An unknown word here is most likely more options, as in `git $FLAGS commit`.
  const start = operands.findIndex(({ known }) => known);
  const subcommand = operands[start]?.text;
  if (!subcommand || options.has('--help') || options.has('--version')) return undefined;

  const cwd = (options.get('-C') ?? []).reduce(enterFolder, command.cwd);
  const paths = {
    GIT_DIR: options.get('--git-dir')?.at(-1) ?? command.env.GIT_DIR,
    GIT_WORK_TREE: options.get('--work-tree')?.at(-1) ?? command.env.GIT_WORK_TREE,
    GIT_INDEX_FILE: command.env.GIT_INDEX_FILE,
  };
  const env: Place['env'] = {};
  for (const [name, value] of Object.entries(paths))
    if (value?.known) env[name] = resolvePath(cwd, value).text;
  return {
    subcommand,
    args: operands.slice(start + 1),
    place: { cwd: cwd.text, env },
    isPlaceKnown: cwd.known,
    conditional: command.conditional,
  };
}

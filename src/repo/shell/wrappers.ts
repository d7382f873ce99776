import { parseOptions } from './options.ts';
import { scriptStart } from './powershell/programs.ts';
import { toBash } from './powershell/translate.ts';
import { joinWords, unknown, type Word } from './words.ts';

/** What a wrapper runs: another command, or a script with its positional arguments. */
export type Wrapped = { assignments: [string, Word][]; folder?: Word } & (
  { argv: Word[] } | { script: Word; positional: Word[] }
);

interface Wrapper {
  /** As for `parseOptions`. The name `--chdir` marks a folder to run in, and `--inert` that nothing runs. */
  options?: string;
  /** How many operands of its own come before the command. */
  skip?: number;
}

/** Programs, and subcommands, that run the rest of their arguments as a command. */
const WRAPPERS = new Map<string, Wrapper>([
  ['builtin', {}],
  ['bundle exec', {}],
  ['bunx', { options: '-p|--package=' }],
  ['caffeinate', { options: '-t= -w=' }],
  ['chronic', {}],
  ['command', { options: '-v|-V|--inert' }],
  ['cross-env', {}],
  ['direnv exec', { skip: 1 }],
  ['doas', { options: '-u= -C=' }],
  ['dotenv', { options: '-e= -v=' }],
  ['env', { options: '-u|--unset= -C|--chdir= -S|--split-string=' }],
  ['exec', { options: '-a=' }],
  ['flock', { options: '-w|--timeout= -E|--conflict-exit-code=', skip: 1 }],
  ['gtimeout', { options: '-k|--kill-after= -s|--signal=', skip: 1 }],
  ['ionice', { options: '-c|--class= -n|--classdata=' }],
  ['mise exec', { options: '-C|--cd|--chdir=' }],
  ['nice', { options: '-n|--adjustment=' }],
  ['noglob', {}],
  ['nohup', {}],
  ['npx', { options: '-p|--package= -w|--workspace=' }],
  ['op run', { options: '--env-file=' }],
  ['pipenv run', {}],
  ['pnpm exec', {}],
  ['poetry run', {}],
  ['rtk', {}],
  ['rtk err', {}],
  ['rtk proxy', {}],
  ['rtk summary', {}],
  ['rtk test', {}],
  ['setsid', {}],
  ['stdbuf', { options: '-i|--input= -o|--output= -e|--error=' }],
  ['sudo', { options: '-u|--user= -g|--group= -p|--prompt= -C|--close-from= -D|--chdir= -l|--list|--inert' }],
  ['time', { options: '-f|--format= -o|--output=' }],
  ['timeout', { options: '-k|--kill-after= -s|--signal=', skip: 1 }],
  ['unbuffer', {}],
  ['uv run', { options: '-p|--python= --with= --extra= --group= --project= --directory|--chdir=' }],
  ['winpty', {}],
  [
    'xargs',
    {
      options: '-I= -i|--replace? -a|--arg-file= -d|--delimiter= -E= -L= -n|--max-args= -P|--max-procs= -s=',
    },
  ],
]);

const SHELLS = new Set(['ash', 'bash', 'dash', 'ksh', 'sh', 'zsh']);
const SHELL_OPTIONS = '-o= -O= --rcfile|--init-file=';
const ASSIGNMENT = /^([A-Za-z_]\w*)=(.*)$/s;

/** Undefined when `program` is not a wrapper, or wraps nothing this time. */
export function unwrap(program: string, args: Word[], stdin: Word | undefined): Wrapped | undefined {
  if (SHELLS.has(program)) return unwrapShell(args, stdin);
  if (/^(pwsh|powershell)$/i.test(program)) return unwrapPowerShell(args, stdin);
  if (/^cmd$/i.test(program)) return unwrapCmd(args);
  const withSubcommand = WRAPPERS.get(`${program} ${args[0]?.text ?? ''}`);
  const wrapper = withSubcommand ?? WRAPPERS.get(program);
  if (!wrapper) return undefined;

  const own = withSubcommand ? args.slice(1) : args;
  const { options, operands } = parseOptions(own, wrapper.options ?? '', { stopAtOperand: true });
  if (options.has('--inert')) return undefined;
  const words = operands.slice(wrapper.skip);
  const folder = options.get('--chdir')?.at(-1);
  const split = options.get('--split-string');
  if (split) return { assignments: [], folder, script: joinWords([...split, ...words], ' '), positional: [] };

  const start = words.findIndex(({ text }) => !ASSIGNMENT.test(text));
  if (start < 0) return undefined;
  const assignments = words.slice(0, start).map((word): [string, Word] => {
    const [, name = '', text = ''] = ASSIGNMENT.exec(word.text) ?? [];
    return [name, { text, known: word.known }];
  });
  const argv = words.slice(start);
  return { assignments, folder, argv: program === 'xargs' ? withInputWords(argv, options) : argv };
}

/** The commands that `find` runs on its matches. */
export function findActions(args: Word[]): Word[][] {
  return args.flatMap(({ text }, start) => {
    if (text !== '-exec' && text !== '-execdir') return [];
    const end = args.findIndex((word, index) => index > start && (word.text === ';' || word.text === '+'));
    return end < 0 ? [] : [markPlaceholders(args.slice(start + 1, end), '{}')];
  });
}

function unwrapShell(args: Word[], stdin: Word | undefined): Wrapped | undefined {
  const { options, operands } = parseOptions(args, SHELL_OPTIONS, { stopAtOperand: true });
  const readsStdin = operands.length === 0 || options.has('-s');
  const script = options.has('-c') ? operands[0] : readsStdin ? stdin : undefined;
  if (!script || options.has('-n')) return undefined;
  return { assignments: [], script, positional: options.has('-c') ? operands.slice(2) : operands };
}

function unwrapPowerShell(args: Word[], stdin: Word | undefined): Wrapped | undefined {
  const start = scriptStart(args.map(({ text }) => text));
  const source = args[start]?.text === '-' ? stdin : joinWords(args.slice(start), ' ');
  return start > 0 && source ? translated(source) : undefined;
}

function unwrapCmd(args: Word[]): Wrapped | undefined {
  // Git Bash needs `//c`, as it takes `/c` for a path.
  const start = args.findIndex(({ text }) => /^\/\/?[ck]$/i.test(text)) + 1;
  if (start === 0) return undefined;
  const words = args.slice(start);
  const line = words.map(({ text }) => (words.length > 1 && /\s/.test(text) ? `"${text}"` : text)).join(' ');
  // Rewritten as PowerShell, whose translator knows Windows paths and names such as `copy` and `type`.
  const text = line
    .replace(/\bcd \/d /gi, 'cd ')
    .replace(/"[^"]*"|>&|&&|[&;$`'#{}()]/g, (match) => {
      if (match.length === 1) return match === '&' ? '; &' : `\`${match}`;
      return match.replace(/[$`]/g, '`$&');
    })
    .replace(/%(\w+)%/g, '$${env:$1}');
  return translated({ text: `& ${text}`, known: joinWords(words).known });
}

function translated(powerShell: Word): Wrapped {
  const { script, isComplete } = toBash(powerShell.text);
  return { assignments: [], script: { text: script, known: powerShell.known && isComplete }, positional: [] };
}

function withInputWords(argv: Word[], options: Map<string, Word[]>): Word[] {
  const placeholder = (options.get('-I') ?? options.get('--replace'))?.at(-1);
  return placeholder ? markPlaceholders(argv, placeholder.text || '{}') : [...argv, unknown('{}')];
}

function markPlaceholders(argv: Word[], placeholder: string): Word[] {
  return argv.map((word) => (word.text.includes(placeholder) ? unknown(word.text) : word));
}

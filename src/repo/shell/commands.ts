import type * as Bash from 'unbash';
import { forEachChild, parse } from 'unbash';
import { literalOutput } from './output.ts';
import { applyRedirections, type Redirect, type Streams } from './redirects.ts';
import { Scope } from './scope.ts';
import {
  enterFolder,
  expandValue,
  expandWord,
  joinWords,
  literal,
  type Lookup,
  unknown,
  type Word,
} from './words.ts';
import { findActions, unwrap } from './wrappers.ts';

export interface SimpleCommand extends Streams {
  /** Without its folder or `.exe`. Empty for a bare redirection. */
  program: string;
  /** The program as written and its arguments, after any wrappers such as `sudo`. */
  argv: Word[];
  /** After a `cd` to somewhere that cannot be known, the last known folder, marked unknown. */
  cwd: Word;
  /** Variable prefixes, and variables that the script exported. */
  env: Record<string, Word>;
  /** What it prints, where the script alone says so: `echo`, `printf`, `cat` of a here-document. */
  stdout?: Word;
  /** Whether it can fail while the script as a whole succeeds, as to the left of `|`, `||` or `;`. */
  statusHidden: boolean;
  /** Whether it may be skipped although nothing went wrong: in a branch, after `||`, or after a test and `&&`. */
  conditional: boolean;
}

interface Context extends Streams, Pick<SimpleCommand, 'statusHidden' | 'conditional'> {
  scope: Scope;
}

/** Bounds how often loops, functions and nested scripts multiply the work. */
const MAX_EXPANSIONS = 500;
const TESTS = new Set(['[', 'test', 'grep']);

export interface ParsedScript {
  commands: SimpleCommand[];
  /** False after a syntax error, or past the parser's limits: the script may then run commands that are not listed. */
  isComplete: boolean;
}

/** Every simple command that a Bash script may run, in order. Nothing is executed, and no input makes it throw. */
export function parseCommands(source: string, cwd: string): SimpleCommand[] {
  return parseScript(source, cwd).commands;
}

export function parseScript(source: string, cwd: string): ParsedScript {
  const walker = new Walker();
  try {
    const script = parse(source);
    walker.walk(script, {
      scope: new Scope(literal(cwd)),
      statusHidden: false,
      conditional: false,
      redirects: [],
    });
    return { commands: walker.commands, isComplete: !script.errors?.length && !walker.isCutShort };
  } catch {
    // The input is nested or repeated beyond the engine's limits.
    return { commands: walker.commands, isComplete: false };
  }
}

class Walker {
  readonly commands: SimpleCommand[] = [];
  isCutShort = false;
  private expansionsLeft = MAX_EXPANSIONS;
  private readonly opened = new Set<Redirect>();

  walk(node: Bash.SyntaxNode, context: Context): void {
    const { scope } = context;
    switch (node.type) {
      case 'Script':
      case 'CompoundList':
        for (const statement of node.commands) {
          const decides = statement === node.commands.at(-1) || scope.options.has('errexit');
          this.walk(
            statement.command,
            statement.background ? inSubshell(context) : hiddenIf(!decides, context),
          );
        }
        break;
      case 'AndOr':
        this.walkAndOr(node, context);
        break;
      case 'Pipeline':
        this.walkPipeline(node, context);
        break;
      case 'Subshell':
        this.walk(node.body, { ...context, scope: scope.fork() });
        break;
      case 'Redirected':
        this.walk(node.command, this.redirect(node.redirects, context));
        break;
      case 'If':
        for (const { clause } of [node, ...node.elif]) this.walk(clause, hiddenIf(true, context));
        this.walkBranches([node.then, ...node.elif.map(({ then }) => then), node.else], context);
        break;
      case 'Case':
        this.walk(node.word, context);
        this.walkBranches([...node.items.map(({ body }) => body), undefined], context);
        break;
      case 'While':
        this.walk(node.clause, hiddenIf(true, context));
        this.walk(node.body, { ...context, conditional: true });
        break;
      case 'For':
        this.walkFor(node, context);
        break;
      case 'Function':
        scope.functions.set(node.name.value, node.body);
        break;
      case 'Command':
        this.walkCommand(node, context);
        break;
      case 'CommandExpansion':
      case 'ArithmeticCommandExpansion':
      case 'ProcessSubstitution':
        if (node.script) this.substitute(node.script, context);
        break;
      default:
        forEachChild(node, (child) => this.walk(child, context));
    }
  }

  private walkAndOr({ commands, operators }: Bash.AndOr, context: Context): void {
    const lastOr = operators.lastIndexOf('||');
    let isGuarded = context.conditional;
    for (const [index, command] of commands.entries()) {
      const isFallback = operators[index - 1] === '||';
      // A fallback seldom runs, so in `cd a || cd b` the script goes on in `a`.
      const scope = isFallback ? context.scope.fork() : context.scope;
      this.walk(
        command,
        hiddenIf(index <= lastOr, { ...context, scope, conditional: isGuarded || isFallback }),
      );
      isGuarded ||= command.type === 'TestCommand' || TESTS.has(this.commands.at(-1)?.program ?? '');
    }
  }

  private walkPipeline({ commands, prefixes }: Bash.Pipeline, context: Context): void {
    const { scope } = context;
    const isNegated = prefixes.some(({ type }) => type === 'Negation');
    let { stdin } = context;
    for (const command of commands) {
      const isLast = command === commands.at(-1);
      const stage = hiddenIf(isNegated || !(isLast || scope.options.has('pipefail')), {
        ...context,
        scope: commands.length > 1 ? scope.fork() : scope,
        stdin,
        redirects: isLast ? context.redirects : [],
      });
      stdin = this.outputOf(command, stage);
    }
  }

  /** Undefined stands for the branch in which nothing runs. */
  private walkBranches(branches: (Bash.CompoundList | undefined)[], context: Context): void {
    const forks = branches.map((branch) => {
      const scope = context.scope.fork();
      if (branch) this.walk(branch, { ...context, scope, conditional: true });
      return scope;
    });
    context.scope.rejoin(forks);
  }

  private walkFor({ name, wordlist, body }: Bash.For, context: Context): void {
    const values = wordlist?.flatMap((word) => expandWord(word, this.lookup(context))) ?? [unknown('$@')];
    const isListed = values.every(({ known, glob }) => known && !glob) && this.mayExpand(values.length);
    for (const value of isListed ? values : [unknown(`$${name.value}`)]) {
      context.scope.assign(name.value, value);
      this.walk(body, context);
    }
  }

  private walkCommand({ name, args, prefix, redirects }: Bash.Command, outer: Context): void {
    const argv = [...(name ? [name] : []), ...args].flatMap((word) =>
      word.type === 'Word'
        ? expandWord(word, this.lookup(outer))
        : joinWords([literal(`${word.name}=`), this.assign(word, outer)]),
    );
    const context = this.redirect(redirects, outer);
    const assignments = prefix.filter((item) => item.type === 'Assignment');
    // Before a command, an assignment holds for that command alone.
    const scope = argv.length > 0 && assignments.length > 0 ? context.scope.fork() : context.scope;
    const env = assignments.map((item) => [item.name, this.assign(item, { ...outer, scope })] as const);
    if (argv.length > 0 || redirects.length > 0) this.run(argv, Object.fromEntries(env), context);
  }

  private run(argv: Word[], prefixes: Record<string, Word>, context: Context): void {
    const { scope, stdin, inputFile, statusHidden, conditional } = context;
    const [name, ...args] = argv;
    const program = name?.text.replace(/^.*[/\\]|\.exe$/gis, '') ?? '';
    if (this.runIndirectly(name?.text, program, args, prefixes, context)) return;

    const { cwd } = scope;
    const env = { ...scope.environment(), ...prefixes };
    const stdout = literalOutput(program, args, { cwd, stdin });
    // A group's redirection opens its file once, for all the commands in it.
    const redirects = context.redirects.map((item) => ({
      ...item,
      append: item.append || this.opened.has(item),
    }));
    for (const item of context.redirects) this.opened.add(item);
    this.commands.push({
      program,
      argv,
      cwd,
      env,
      stdin,
      inputFile,
      stdout,
      redirects,
      statusHidden,
      conditional,
    });

    scope.apply(program, args);
    if (program === 'find') for (const action of findActions(args)) this.run(action, {}, inSubshell(context));
  }

  /** Walks what a function, `eval` or a wrapper runs. False for an ordinary command. */
  private runIndirectly(
    name: string | undefined,
    program: string,
    args: Word[],
    prefixes: Record<string, Word>,
    context: Context,
  ): boolean {
    const { scope } = context;
    const body = name && scope.functions.get(name);
    if (body && this.mayExpand()) {
      const { positional } = scope;
      // Hidden from itself, so that `git() { command git "$@"; }` ends.
      scope.functions.delete(name);
      scope.positional = args;
      this.walk(body, context);
      scope.positional = positional;
      scope.functions.set(name, body);
      return true;
    }
    if (program === 'eval' && this.mayExpand()) {
      this.walk(parse(joinWords(args, ' ').text), context);
      return true;
    }

    const wrapped = unwrap(program, args, context.stdin);
    if (!wrapped || ('script' in wrapped && !this.mayExpand())) return false;
    const env = { ...prefixes, ...Object.fromEntries(wrapped.assignments) };
    const inner = wrapped.folder || 'script' in wrapped ? scope.fork() : scope;
    if (wrapped.folder) inner.cwd = enterFolder(scope.cwd, wrapped.folder);
    if ('argv' in wrapped) this.run(wrapped.argv, env, { ...context, scope: inner });
    else {
      this.isCutShort ||= !wrapped.script.known && /^(pwsh|powershell|cmd)$/i.test(program);
      inner.startScript(env, wrapped.positional);
      this.walk(parse(wrapped.script.text), { ...context, scope: inner, stdin: undefined });
    }
    return true;
  }

  private assign({ name, value, append, index }: Bash.Assignment, context: Context): Word {
    const isPlain = value.type === 'Word' && !append && !index;
    if (!isPlain) this.walk(value, context);
    const word = isPlain ? expandValue(value, this.lookup(context)) : unknown(`$${name}`);
    context.scope.assign(name, word);
    return word;
  }

  private redirect(redirections: readonly Bash.Redirection[], context: Context): Context {
    return {
      ...context,
      ...applyRedirections(redirections, context, context.scope.cwd, this.lookup(context)),
    };
  }

  private lookup(context: Context): Lookup {
    return {
      variable: (name) => context.scope.variable(name),
      positional: context.scope.positional,
      substitute: (script) => this.substitute(script, context),
      inspect: (node) => this.walk(node, context),
    };
  }

  private substitute(script: Bash.ParsedScript, context: Context): Word | undefined {
    const output = this.outputOf(script, { ...inSubshell(context), stdin: undefined, redirects: [] });
    return output && { ...output, text: output.text.trimEnd() };
  }

  /** Walks `node`, and gives what it prints if the last of its commands is known to print all of that. */
  private outputOf(node: Bash.SyntaxNode, context: Context): Word | undefined {
    const start = this.commands.length;
    this.walk(node, context);
    const [last, ...earlier] = this.commands.slice(start).reverse();
    const isAlone = node.type === 'Command' || earlier.every(({ program }) => program === 'cd');
    return isAlone ? last?.stdout : undefined;
  }

  private mayExpand(times = 1): boolean {
    // A long `for` list is walked once with an unknown value, so only a refused script loses commands.
    this.isCutShort ||= this.expansionsLeft === 0;
    if (times > this.expansionsLeft) return false;
    this.expansionsLeft -= times;
    return true;
  }
}

function hiddenIf(condition: boolean, context: Context): Context {
  return condition ? { ...context, statusHidden: true } : context;
}

/** For commands whose state and exit status do not reach the script. */
function inSubshell(context: Context): Context {
  return { ...context, scope: context.scope.fork(), statusHidden: true };
}

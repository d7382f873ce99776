import type * as Bash from 'unbash';
import { homeDir } from '../../base/config/paths.ts';
import { parseOptions } from './options.ts';
import { enterFolder, literal, unknown, type Word } from './words.ts';

/** Keeps `a=$a$a`, repeated, from filling memory. */
const MAX_VALUE_LENGTH = 1_000_000;

/** The state of one shell, as far as the script itself shows it. */
export class Scope {
  variables = new Map([['HOME', literal(homeDir())]]);
  exported = new Set<string>();
  functions = new Map<string, Bash.SyntaxNode>();
  /** The names of the `set -o` options that are on. */
  options = new Set<string>();
  positional: Word[] | undefined;
  private folderStack: Word[] = [];

  constructor(public cwd: Word) {}

  /** A subshell: nothing done in it reaches this scope. */
  fork(): Scope {
    return Object.assign(new Scope(this.cwd), {
      variables: new Map(this.variables),
      exported: new Set(this.exported),
      functions: new Map(this.functions),
      options: new Set(this.options),
      positional: this.positional,
      folderStack: [...this.folderStack],
    });
  }

  /** Turns a fork into the new shell that `bash -c` starts. */
  startScript(env: Record<string, Word>, positional: Word[]): void {
    for (const [name, value] of Object.entries(env)) {
      this.assign(name, value);
      this.exported.add(name);
    }
    this.options.clear();
    this.positional = positional;
  }

  /** Merges the branches of an `if` or `case`. A value that differs between them becomes unknown. */
  rejoin(forks: Scope[]): void {
    const { text } = forks.find(({ cwd }) => cwd.text !== this.cwd.text)?.cwd ?? this.cwd;
    this.cwd = { text, known: forks.every(({ cwd }) => cwd.known && cwd.text === text) };
    for (const [name, value] of forks.flatMap(({ variables }) => [...variables])) {
      const isAgreed = forks.every(({ variables }) => variables.get(name) === value);
      this.assign(name, isAgreed ? value : unknown(`$${name}`));
    }
    for (const [name, body] of forks.flatMap(({ functions }) => [...functions]))
      this.functions.set(name, body);
  }

  variable(name: string): Word | undefined {
    if (name === 'PWD') return this.cwd;
    return /^[1-9]$/.test(name) ? this.positional?.[Number(name) - 1] : this.variables.get(name);
  }

  assign(name: string, value: Word): void {
    this.variables.set(name, value.text.length > MAX_VALUE_LENGTH ? unknown(`$${name}`) : value);
  }

  environment(): Record<string, Word> {
    return Object.fromEntries([...this.variables].filter(([name]) => this.exported.has(name)));
  }

  /** Follows what a builtin does to the shell. Other programs can do nothing to it. */
  apply(program: string, args: Word[]): void {
    const { operands } = parseOptions(args, '');
    const names = operands.map(({ text }) => text.replace(/=.*/s, ''));
    switch (program) {
      case 'cd':
        this.changeFolder(operands[0] ?? this.variable('HOME'));
        break;
      case 'pushd':
        this.folderStack.push(this.cwd);
        this.changeFolder(operands[0]);
        break;
      case 'popd':
        this.changeFolder(this.folderStack.pop());
        break;
      case 'export':
        for (const name of names) this.exported.add(name);
        break;
      case 'read':
      case 'unset':
        for (const name of names) this.variables.delete(name);
        break;
      case 'shift':
        this.positional = this.positional?.slice(Number(operands[0]?.text ?? 1));
        break;
      case 'set':
        this.setOptions(args);
        break;
    }
  }

  private changeFolder(target: Word | undefined): void {
    const folder = target?.text === '-' ? this.variable('OLDPWD') : target;
    this.assign('OLDPWD', this.cwd);
    this.cwd = enterFolder(this.cwd, folder ?? unknown(''));
  }

  private setOptions(args: Word[]): void {
    for (const [index, { text }] of args.entries()) {
      if (!/^[-+][a-z]+$/i.test(text)) continue;
      const names = [text.includes('e') && 'errexit', text.endsWith('o') && args[index + 1]?.text];
      for (const name of names) if (name) this.options[text.startsWith('-') ? 'add' : 'delete'](name);
    }
  }
}

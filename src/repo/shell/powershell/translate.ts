import {
  type Argument,
  asPath,
  isLiteral,
  itemsOf,
  type Piece,
  render,
  textOf,
  UNKNOWN,
  withPathSlashes,
} from './arguments.ts';
import { translateCmdlet } from './cmdlets.ts';
import { baseName, indirectScript, scriptStart, translateProgram } from './programs.ts';
import { isExpression, keywordOf, splitStatements, withoutLoopVariable } from './statements.ts';
import { type Part, type Token, tokenize } from './tokens.ts';

/** How many scripts inside strings, one within another, are followed. */
const MAX_NESTED_SCRIPTS = 3;
const MAX_PROGRAM_LENGTH = 260;
const UNKNOWN_TEST = `[[ ${UNKNOWN.text} ]]`;
const UNFOLLOWED_KEYWORD = /^(?:foreach|for|while|do|switch|function|filter|trap|class|param)$/;
const BASH_VARIABLES = new Map([
  ['home', 'HOME'],
  ['env:userprofile', 'HOME'],
  ['pwd', 'PWD'],
  ['?', '?'],
  ['lastexitcode', '?'],
]);

/**
 * The Bash script that runs the same commands as a PowerShell script, for parsing only. `isComplete` is false when
 * the script may do more than the translation shows. Nothing is executed, and no input makes it throw.
 */
export function toBash(source: string): { script: string; isComplete: boolean } {
  const translator = new Translator();
  try {
    const script = translator.script(source);
    return { script, isComplete: translator.isComplete };
  } catch {
    // Input beyond the engine's limits.
    return { script: '', isComplete: false };
  }
}

class Translator {
  isComplete = true;
  private nestedScripts = 0;
  private blockDepth = 0;
  /** The variables that certainly hold literal text, for `& $git`. */
  private readonly literals = new Map<string, Argument>();

  script(source: string): string {
    if (this.nestedScripts > MAX_NESTED_SCRIPTS) return this.incomplete('');
    const { tokens, isComplete } = tokenize(source);
    this.isComplete &&= isComplete;
    this.nestedScripts++;
    const script = this.statements(tokens);
    this.nestedScripts--;
    return script;
  }

  private statements(tokens: Token[]): string {
    return splitStatements(tokens)
      .map((statement) => this.statement(statement))
      .filter(Boolean)
      .join('\n');
  }

  private statement(tokens: Token[]): string {
    const [first, second] = tokens;
    const keyword = keywordOf(first);
    if (keyword === 'if' || keyword === 'try') return this.clauses(tokens);
    if (keyword === 'return' && second) return this.pipelines(tokens.slice(1));
    if (UNFOLLOWED_KEYWORD.test(keyword)) return this.unfollowed(tokens);
    const target = first?.kind === 'word' ? first.parts[0] : undefined;
    if (target?.kind === 'variable' && second?.kind === 'operator' && second.text.endsWith('='))
      return this.assignment(target.text, second.text, tokens.slice(2));
    return this.pipelines(tokens);
  }

  /** An `if` or `try` statement with all of its clauses. */
  private clauses(tokens: Token[]): string {
    const isIf = keywordOf(tokens[0]) === 'if';
    let script = '';
    let header: Token[] = [];
    for (const token of tokens) {
      if (token.kind !== 'block') {
        header.push(token);
        continue;
      }
      const keyword = keywordOf(header[0]);
      const condition = keyword.endsWith('if') ? this.condition(header[1]) : '';
      const body = this.block(token.tokens);
      if (keyword === 'else') script += `else\n${body}\n`;
      else if (isIf) script += `${script ? 'elif' : 'if'} ${condition || UNKNOWN_TEST}; then\n${body}\n`;
      else script += `${keyword === 'catch' ? ' || ' : '\n'}{\n${body}\n}`;
      header = [];
    }
    if (header.length > 0) this.isComplete = false;
    return isIf && script ? `${script}fi` : script.trim();
  }

  private condition(token: Token | undefined): string {
    const group = token?.kind === 'word' ? token.parts[0] : undefined;
    return group?.kind === 'group' ? this.statements(group.tokens) : this.incomplete('');
  }

  private block(tokens: Token[]): string {
    this.blockDepth++;
    const body = this.statements(tokens);
    this.blockDepth--;
    return body || ':';
  }

  /** The commands inside a construct that is not followed, as ones that may or may not run. */
  private unfollowed(tokens: Token[]): string {
    const bodies = tokens.flatMap((token) => {
      if (token.kind === 'block') return [this.block(token.tokens)];
      const parts = token.kind === 'word' ? token.parts : [];
      return parts.flatMap((part) =>
        part.kind === 'group' ? [this.block(withoutLoopVariable(part.tokens))] : [],
      );
    });
    return this.incomplete(`if ${UNKNOWN_TEST}; then\n${bodies.join('\n') || ':'}\nfi`);
  }

  private assignment(name: string, operator: string, tokens: Token[]): string {
    const [first] = tokens;
    const isValue = tokens.length === 1 && first?.kind === 'word' && isExpression(first.parts);
    const run = () => (/^(?:if|try)$/.test(keywordOf(first)) ? this.clauses(tokens) : this.pipelines(tokens));
    let value = isValue ? withPathSlashes(this.argument(first.parts)) : [substitution(run())];
    if (operator !== '=' || value.some(({ kind }) => kind === 'comma')) value = [...value, UNKNOWN];

    const isCertain = this.blockDepth === 0 && isLiteral(value) && textOf(value).length <= MAX_PROGRAM_LENGTH;
    if (isCertain) this.literals.set(name, [{ kind: 'quoted', text: textOf(value) }]);
    else this.literals.delete(name);
    return `${name.startsWith('env:') ? 'export ' : ''}${bashName(name)}=${render(value)}`;
  }

  private pipelines(tokens: Token[]): string {
    let script = '';
    let operator = '';
    let command: Token[] = [];
    for (const token of [...tokens, { kind: 'operator', text: ';' } as const]) {
      if (token.kind !== 'operator' || (token.text === '&' && command.length === 0)) command.push(token);
      else if (command.length > 0) {
        script += `${script && ` ${operator} `}${this.redirected(command, operator === '|')}`;
        operator = token.text.endsWith('=') ? this.incomplete(';') : token.text;
        command = [];
      }
    }
    return script;
  }

  private redirected(tokens: Token[], isPiped: boolean): string {
    const words: Part[][] = [];
    const redirects: string[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (token?.kind === 'word') words.push(token.parts);
      if (token?.kind !== 'redirect') continue;
      const operator = token.text.replace('*', token.text.includes('&') ? '2' : '&');
      const target = operator.includes('>&') ? undefined : tokens[++index];
      if (target?.kind === 'word') redirects.push(`${operator} ${this.redirectTarget(target.parts)}`);
      else redirects.push(operator.includes('>&') ? operator : this.incomplete(''));
    }
    const isDot = keywordOf(tokens[0]) === '.';
    const isCall = isDot || tokens[0]?.kind === 'operator';
    const command = [this.command(words.slice(isDot ? 1 : 0), isCall, isPiped), ...redirects].join(' ');
    const blocks = tokens.filter(({ kind }) => kind === 'block');
    return blocks.length > 0 ? `{\n${command}\n${this.unfollowed(blocks)}\n}` : command;
  }

  private redirectTarget(parts: Part[]): string {
    const target = this.argument(parts);
    if (/^(?:\$\{null\}|nul)$/i.test(textOf(target))) return '/dev/null';
    return render(asPath(target));
  }

  private command(words: Part[][], isCall: boolean, isPiped: boolean): string {
    const [head, ...rest] = words;
    if (!head) return ':';
    const [first] = head;
    const stored =
      isCall && head.length === 1 && first?.kind === 'variable' ? this.literals.get(first.text) : undefined;
    const name = stored ?? this.argument(head);
    const args = rest.map((parts) => this.argument(parts));
    if (!isCall && isExpression(head)) return this.expression(name, args);
    if (!isLiteral(name)) this.isComplete = false;

    const indirect = indirectScript(textOf(name).toLowerCase(), args);
    if (indirect !== undefined)
      return this.incomplete(`{\n${translateProgram(name, args)}\n${this.script(indirect)}\n}`);
    if (/^(?:pwsh|powershell)(?:\.exe)?$/.test(baseName(name))) this.checkInnerShell(args);
    return translateCmdlet(textOf(name).toLowerCase(), args, isPiped) ?? translateProgram(name, args);
  }

  /** The Bash parser looks through `pwsh -Command` by itself, but cannot report what it missed there. */
  private checkInnerShell(args: Argument[]): void {
    const start = scriptStart(args.map(textOf));
    if (start > 0 && args.every(isLiteral)) this.script(args.slice(start).map(textOf).join(' '));
    else this.isComplete = false;
  }

  /** A value is printed. With operators the result is unknown, but the commands in the operands are still seen. */
  private expression(value: Argument, operands: Argument[]): string {
    // A .NET call such as `[IO.File]::WriteAllText(...)` can do anything.
    if (value[0]?.kind === 'bare' && value[0].text.startsWith('[')) this.isComplete = false;
    if (operands.length > 0) return `echo ${[value, ...operands, [UNKNOWN]].map(render).join(' ')}`;
    const items = itemsOf(value).map(render);
    return `${items.length > 1 ? "printf '%s\\n'" : 'echo'} ${items.join(' ')}`;
  }

  private argument(parts: Part[]): Argument {
    const [first] = parts;
    const isSplat = parts.length === 1 && first?.kind === 'bare' && /^@\w+$/.test(first.text);
    if (isSplat) return this.incomplete([UNKNOWN]);
    return parts.map((part): Piece => {
      switch (part.kind) {
        case 'group':
          return substitution(this.statements(part.tokens));
        case 'variable':
          return { kind: 'expansion', text: `\${${bashName(part.text)}}` };
        case 'member':
          return UNKNOWN;
        default:
          return { kind: part.kind, text: part.text };
      }
    });
  }

  private incomplete<T>(translation: T): T {
    this.isComplete = false;
    return translation;
  }
}

function substitution(script: string): Piece {
  return { kind: 'expansion', text: `$(${script || ':'})` };
}

/** Environment variables are written in upper case and all others in lower case, so that they cannot collide. */
function bashName(name: string): string {
  const plain = name.startsWith('env:')
    ? name.slice(4).toUpperCase()
    : name.replace(/^(?:script|global|local):/, '');
  return BASH_VARIABLES.get(name) ?? plain.replace(/\W|^\d|^$/g, '_');
}

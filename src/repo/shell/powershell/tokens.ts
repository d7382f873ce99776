/** A piece of a word. A group is `(...)`, `$(...)` or `@(...)`, and a member is the `.Name` after a value. */
export type Part =
  | { kind: 'bare' | 'quoted' | 'comma' | 'variable' | 'member'; text: string }
  | { kind: 'group'; tokens: Token[] };

export type Token =
  | { kind: 'word'; parts: Part[] }
  | { kind: 'block'; tokens: Token[] }
  | { kind: 'operator' | 'redirect'; text: string };

/** Deeper brackets are read as if they ended a statement, which bounds the recursion. */
const MAX_DEPTH = 40;
const BLANK = /[^\S\n]+|`\n|#[^\n]*|<#[^]*?(?:#>|$)/y;
const VARIABLE = /\$(?:\{[^{}$\n]*\}|\w+(?::\w+)?|\?)/y;
const ASSIGNMENT_TARGET = /(?:\[[\w.]+\])?\$(?:\{[\w:]+\}|[\w:]+)(?=[ \t]*[-+]?=)/y;
const ESCAPES: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t', 0: '' };

/** Splits a script into tokens. `isComplete` is false when a quote or bracket does not match. */
export function tokenize(source: string): { tokens: Token[]; isComplete: boolean } {
  const scanner = new Scanner(source.replace(/\r\n?/g, '\n'));
  const tokens = scanner.tokens();
  return { tokens, isComplete: scanner.isComplete };
}

class Scanner {
  isComplete = true;
  private position = 0;
  private depth = 0;

  constructor(private readonly source: string) {}

  tokens(closer?: RegExp): Token[] {
    const tokens: Token[] = [];
    while (this.position < this.source.length) {
      if (this.take(BLANK)) continue;
      if (closer && this.take(closer)) return tokens;
      const isStart = (tokens.at(-1)?.kind ?? 'operator') === 'operator';
      const assignment = isStart ? this.assignment() : undefined;
      for (const token of assignment ?? this.next()) tokens.push(token);
    }
    if (closer) this.isComplete = false;
    return tokens;
  }

  private assignment(): Token[] | undefined {
    const target = this.take(ASSIGNMENT_TARGET);
    if (!target) return undefined;
    return [
      { kind: 'word', parts: [variable(target.slice(target.indexOf('$')))] },
      { kind: 'operator', text: this.take(/[ \t]*[-+]?=\s*/y).trim() },
    ];
  }

  private next(): Token[] {
    const operator = this.take(/&&|\|\||[;\n|&]/y);
    if (operator) return [{ kind: 'operator', text: operator }];
    const redirect = this.take(/[1-6*]?>(?:&[12]|>)?/y);
    if (redirect) return [{ kind: 'redirect', text: redirect }];
    if (this.take(/@?\{/y)) return [{ kind: 'block', tokens: this.nested(/\}/y) }];
    if (this.take(/--%(?=\s)/y)) return verbatimWords(this.take(/(?:"[^"\n]*"|[^\n|])*/y));
    if (!this.take(/[)}]/y)) return [{ kind: 'word', parts: this.word() }];
    this.isComplete = false;
    return [{ kind: 'operator', text: ';' }];
  }

  private nested(closer: RegExp): Token[] {
    if (this.depth >= MAX_DEPTH) {
      this.isComplete = false;
      return [];
    }
    this.depth++;
    const tokens = this.tokens(closer);
    this.depth--;
    return tokens;
  }

  private word(): Part[] {
    const parts: Part[] = [];
    for (;;) {
      const last = parts.at(-1)?.kind;
      const startsValue = !last || last === 'comma';
      const comma = last && this.take(/[ \t]*,\s*/y);
      const member =
        !startsValue && last !== 'bare' && parts[0]?.kind !== 'bare' && this.take(/\.\w+|\[\d+\]/y);
      if (comma) parts.push({ kind: 'comma', text: comma });
      else if (member) parts.push({ kind: 'member', text: member });
      else if (this.string(parts, startsValue)) continue;
      else if (last === 'bare' && this.source[this.position] === '(') return parts;
      else if (this.take(/[$@]?\(/y)) parts.push({ kind: 'group', tokens: this.nested(/\)/y) });
      else {
        if (last && last !== 'bare' && this.source[this.position] === '>') return parts;
        const part = this.expansion(/`[^\n]/y) ?? this.bare();
        if (!part) return parts;
        parts.push(part);
      }
    }
  }

  private bare(): Part | undefined {
    const text = this.take(/[^\s;|&(){}'"‘’“”`$,]+|[$,]|`$/y);
    return text ? { kind: 'bare', text } : undefined;
  }

  /** Reads a quoted string or a here-string into `parts`, if one starts here. */
  private string(parts: Part[], allowsHereString: boolean): boolean {
    const opener = (allowsHereString && this.take(/@['"][ \t]*(?=\n)/y)) || this.take(/['"‘’“”]/y);
    if (!opener) return false;
    const isHereString = opener.startsWith('@');
    const expands = /["“”]/.test(opener);
    const [hereEnd, quote] = expands ? [/\n"@/y, /["“”]/y] : [/\n'@/y, /['‘’]/y];
    parts.push({ kind: 'quoted', text: '' });
    if (isHereString && this.take(hereEnd)) return true;
    if (isHereString) this.position++;

    while (this.position < this.source.length) {
      if (this.take(isHereString ? hereEnd : quote)) {
        const doubled = !isHereString && this.take(quote);
        if (!doubled) return true;
        parts.push({ kind: 'quoted', text: doubled });
      } else if (expands && this.take(/\$\(/y)) {
        parts.push({ kind: 'group', tokens: this.nested(/\)/y) }, { kind: 'quoted', text: '' });
      } else {
        const expansion = expands ? this.expansion(/`[^]/y) : undefined;
        parts.push(expansion ?? { kind: 'quoted', text: this.take(/[^'"‘’“”`$\n]+|[^]/y) });
      }
    }
    this.isComplete = false;
    return true;
  }

  private expansion(escape: RegExp): Part | undefined {
    const escaped = this.take(escape).slice(1);
    if (escaped) return { kind: 'quoted', text: ESCAPES[escaped] ?? escaped };
    const name = this.take(VARIABLE);
    return name ? variable(name) : undefined;
  }

  /** Consumes a match of a sticky pattern. Empty when there is none. */
  private take(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.source)?.[0] ?? '';
    this.position += text.length;
    return text;
  }
}

function variable(written: string): Part {
  return { kind: 'variable', text: written.replace(/[${}]/g, '').toLowerCase() };
}

/** After `--%`, only double quotes and `%NAME%` mean anything. */
function verbatimWords(line: string): Token[] {
  return (line.match(/(?:"[^"]*"|[^\s"])+/g) ?? []).map((word) => ({
    kind: 'word',
    parts: word
      .replaceAll('"', '')
      .split(/%(\w+)%/)
      .map((text, index) => (index % 2 ? variable(`env:${text}`) : { kind: 'quoted', text })),
  }));
}

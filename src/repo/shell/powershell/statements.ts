import type { Part, Token } from './tokens.ts';

const NEXT_CLAUSE = /^(?:elseif|else|catch|finally)$/;
const TAKES_BLOCK = /^(?:if|try|foreach|for|while|do|switch|function|filter|trap|class)$/;

/** Splits at `;`, and at each line break that does not continue a pipeline or lie between clauses. */
export function splitStatements(tokens: Token[]): Token[][] {
  const statements: Token[][] = [];
  let current: Token[] = [];
  let sawLineBreak = false;
  for (const token of tokens) {
    const operator = token.kind === 'operator' ? token.text : '';
    if (operator === '\n') {
      sawLineBreak = true;
      continue;
    }
    if (operator === ';' || startsStatement(current, token, sawLineBreak)) {
      statements.push(current);
      current = [];
    }
    if (operator !== ';') current.push(token);
    sawLineBreak = false;
  }
  return [...statements, current].filter((statement) => statement.length > 0);
}

function startsStatement(current: Token[], token: Token, sawLineBreak: boolean): boolean {
  const last = current.at(-1);
  if (TAKES_BLOCK.test(keywordOf(current[0]))) {
    if (last?.kind === 'block') return !NEXT_CLAUSE.test(keywordOf(token));
    if (token.kind === 'block') return false;
  }
  const isPipe = token.kind === 'operator' && token.text === '|';
  return sawLineBreak && !isPipe && (last?.kind !== 'operator' || last.text === '&');
}

/** The lower-case text of an unquoted word. Empty for any other token. */
export function keywordOf(token: Token | undefined): string {
  const part = token?.kind === 'word' && token.parts.length === 1 ? token.parts[0] : undefined;
  return part?.kind === 'bare' ? part.text.toLowerCase() : '';
}

/** Whether a statement that starts with this word gives a value, rather than runs a command. */
export function isExpression([first]: Part[]): boolean {
  return first?.kind !== 'bare' || /^(?:\d+$|[-![])/.test(first.text);
}

/** Drops the `$item in` from the head of a `foreach` loop. */
export function withoutLoopVariable(tokens: Token[]): Token[] {
  return keywordOf(tokens[1]) === 'in' ? tokens.slice(2) : tokens;
}

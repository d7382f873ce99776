import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { showHiddenCharacters } from './format.ts';
import { highlighter } from './languages.ts';

// A grammar can take quadratic time, so minified or very long code stays plain.
const MAX_LINES = 3000;
const MAX_LINE_LENGTH = 1000;

type Tree = ReturnType<typeof highlighter.highlight>['children'];

/** A piece of a line. `scope` holds highlight.js's classes for it. */
export interface Token {
  text: string;
  scope?: string;
}

export function Code({ text, language }: { text: string; language: string }): VNode {
  const tokens = useMemo(() => tokensOf(text.split('\n'), language), [text, language]);
  return <Tokens tokens={tokens} />;
}

/** Tokens become text nodes, so code is never parsed as HTML. */
export function Tokens({ tokens }: { tokens: Token[] }): VNode {
  return (
    <>
      {tokens.map(({ text, scope }, index) =>
        scope ? (
          <span key={index} class={scope}>
            {showHiddenCharacters(text)}
          </span>
        ) : (
          showHiddenCharacters(text)
        ),
      )}
    </>
  );
}

/** The tokens of each line. The lines are read together, since a comment or a string may span several. */
export function tokensByLine(lines: string[], language: string): Token[][] {
  const byLine: Token[][] = [[]];
  for (const { text, scope } of tokensOf(lines, language)) {
    text.split('\n').forEach((piece, index) => {
      if (index > 0) byLine.push([]);
      if (piece) byLine.at(-1)?.push({ text: piece, scope });
    });
  }
  return byLine;
}

function tokensOf(lines: string[], language: string): Token[] {
  const text = lines.join('\n');
  const isSmall = lines.length <= MAX_LINES && lines.every((line) => line.length <= MAX_LINE_LENGTH);
  if (!isSmall || !highlighter.registered(language)) return [{ text }];
  const tokens = flatten(highlighter.highlight(language, text).children);
  // A grammar that fails returns only a part of the code, or none.
  return tokens.map((token) => token.text).join('') === text ? tokens : [{ text }];
}

/** The innermost scope decides a token's colour. */
function flatten(tree: Tree, scope?: string): Token[] {
  return tree.flatMap((node) => {
    if (node.type === 'text') return { text: node.value, scope };
    if (node.type !== 'element') return [];
    const { className } = node.properties;
    return flatten(node.children, Array.isArray(className) ? className.join(' ') : scope);
  });
}

import MarkdownIt, { type Token } from 'markdown-it';
import { type ComponentChild, h, type VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Code } from './code.tsx';
import { showHiddenCharacters } from './format.ts';

const parser = new MarkdownIt({ html: false });

/** Builds elements from Markdown tokens. No string is ever parsed as HTML, and an image shows only its alt text. */
export function Markdown({ text }: { text: string }): VNode {
  const nodes = useMemo(() => nodesOf(parser.parse(text, {}).values()), [text]);
  return <div class="prose">{nodes}</div>;
}

/** Takes tokens up to the one that closes the current element. */
function nodesOf(tokens: Iterator<Token, undefined>): ComponentChild[] {
  const nodes: ComponentChild[] = [];
  for (let { value } = tokens.next(); value && value.nesting !== -1; { value } = tokens.next())
    nodes.push(value.nesting === 1 ? element(value, nodesOf(tokens)) : leaf(value));
  return nodes;
}

function element(token: Token, children: ComponentChild[]): ComponentChild {
  if (token.hidden) return children;
  if (token.tag === 'ol') return <ol start={Number(token.attrGet('start') ?? 1)}>{children}</ol>;
  if (token.tag !== 'a') return h(token.type === 'heading_open' ? 'h3' : token.tag, null, children);
  const href = String(token.attrGet('href'));
  if (!/^https?:\/\//i.test(href)) return children;
  return (
    <a href={href} title={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

function leaf({ type, content, children, info }: Token): ComponentChild {
  switch (type) {
    case 'inline':
      return nodesOf((children ?? []).values());
    case 'code_inline':
      return <code>{showHiddenCharacters(content)}</code>;
    case 'fence':
    case 'code_block':
      return (
        <pre>
          <Code text={content.trimEnd()} language={/\S*/.exec(info.trim())?.[0] ?? ''} />
        </pre>
      );
    case 'image':
      return `[image: ${content}]`;
    case 'softbreak':
    case 'hardbreak':
      return <br />;
    case 'hr':
      return <hr />;
    default:
      return content;
  }
}

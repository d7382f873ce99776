import { parseTree, type Node } from 'jsonc-parser';
import { hasComments, maskComments } from './json-comments.ts';
import { layoutOf, renderJson, indentAt, type Layout } from './json-layout.ts';

// These edits splice the text and leave every other byte alone. jsonc-parser's own `modify` reformats the lines
// around a change, and edits the first of two equal keys where JSON.parse reads the last.

export type JsonPath = readonly (string | number)[];

const TRAILING_COMMENT = /^[ \t]*(,)?[ \t]*\/\/[^\r\n]*/;

/** Sets a value, creating the objects above it. An index past the end of an array appends. */
export function setJsonValue(text: string, path: JsonPath, value: unknown): string {
  const root = parseTree(text);
  if (!root) return `${JSON.stringify(nest(path, value), null, 2)}\n`;

  const layout = layoutOf(text, root);
  let node = root;
  for (const [depth, key] of path.entries()) {
    const child = childOf(node, key);
    if (!child) return append(text, node, key, nest(path.slice(depth + 1), value), layout);
    node = child;
  }
  return splice(text, node.offset, endOf(node), renderJson(value, layout, indentAt(text, node.offset)));
}

/** Removes a key or an item with its comma: the exact inverse of adding it beside others. */
export function removeJsonValue(text: string, path: JsonPath): string {
  const node = nodeAt(text, path);
  const member = node?.parent?.type === 'property' ? node.parent : node;
  const container = member?.parent;
  if (!container?.children || !member) return text;

  const index = container.children.indexOf(member);
  const [previous, next] = [container.children[index - 1], container.children[index + 1]];
  const from = previous ? endOf(previous) : container.offset + 1;
  const to = next ? next.offset : endOf(container) - 1;
  if (hasComments(text.slice(from, member.offset) + text.slice(endOf(member), to)))
    return removeAmongComments(text, member, from, to);
  if (previous) return splice(text, endOf(previous), endOf(member), '');
  if (next) return splice(text, member.offset, next.offset, '');
  return splice(text, container.offset + 1, endOf(container) - 1, '');
}

/** A value exactly as the file spells it. */
export function getJsonSource(text: string, path: JsonPath): string | undefined {
  const node = nodeAt(text, path);
  return node && text.slice(node.offset, endOf(node));
}

/** Replaces the source text of an existing value. */
export function setJsonSource(text: string, path: JsonPath, source: string): string {
  const node = nodeAt(text, path);
  return node ? splice(text, node.offset, endOf(node), source) : text;
}

function append(text: string, parent: Node, key: string | number, value: unknown, layout: Layout): string {
  if (parent.type !== (typeof key === 'number' ? 'array' : 'object')) {
    throw new TypeError(`Cannot set "${key}" in a JSON ${parent.type}.`);
  }
  const last = parent.children?.at(-1);
  const label = typeof key === 'number' ? '' : `${JSON.stringify(key)}:${layout.space}`;
  const inside = text.slice(parent.offset, endOf(parent) - 1).trimEnd();
  if (!last && hasComments(inside)) {
    const margin = indentAt(text, parent.offset) + layout.indent;
    const end = parent.offset + inside.length;
    return splice(text, end, end, layout.newline + margin + label + renderJson(value, layout, margin));
  }
  if (!last) {
    const filled = renderJson(nest([key], value), layout, indentAt(text, parent.offset));
    return splice(text, parent.offset, endOf(parent), filled);
  }
  const gap = text.slice(text.slice(0, last.offset).trimEnd().length, last.offset);
  const hasOwnLine = /[\r\n]/.test(gap);
  const indent = indentAt(text, last.offset);
  const member = label + renderJson(value, hasOwnLine ? layout : { ...layout, newline: '' }, indent);
  // A comment at the end of the last line stays on that line.
  const [comment = '', comma] = TRAILING_COMMENT.exec(text.slice(endOf(last), endOf(parent))) ?? [];
  const line = (hasOwnLine || comment ? layout.newline + indent : layout.space) + member;
  return splice(
    text,
    endOf(last),
    endOf(last) + comment.length,
    comma ? `${comment}${line},` : `,${comment}${line}`,
  );
}

/** Takes out the member and one comma, and none of the comments between `from` and `to`. */
function removeAmongComments(text: string, member: Node, from: number, to: number): string {
  const withoutComma = (part: string): string => {
    const comma = maskComments(part).indexOf(',');
    return comma === -1 ? part : splice(part, comma, comma + 1, '');
  };
  const [before, after] = [text.slice(from, member.offset), text.slice(endOf(member), to)];
  const tail = withoutComma(after);
  const head = tail === after ? withoutComma(before) : before;
  // What follows on the same line must not end up inside a line comment.
  const keepsBreak = /\/\/.*$/.test(head.trimEnd()) && !/^[ \t]*[\r\n]/.test(tail);
  return splice(text, from, to, (keepsBreak ? head : head.trimEnd()) + tail);
}

function nodeAt(text: string, path: JsonPath): Node | undefined {
  return path.reduce<Node | undefined>((node, key) => node && childOf(node, key), parseTree(text));
}

function childOf({ type, children = [] }: Node, key: string | number): Node | undefined {
  if (typeof key === 'number') return type === 'array' ? children[key] : undefined;
  if (type !== 'object') return undefined;
  return children.findLast((property) => property.children?.[0]?.value === key)?.children?.[1];
}

function nest(path: JsonPath, value: unknown): unknown {
  return path.reduceRight((inner, key) => (typeof key === 'number' ? [inner] : { [key]: inner }), value);
}

function endOf(node: Node): number {
  return node.offset + node.length;
}

function splice(text: string, start: number, end: number, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

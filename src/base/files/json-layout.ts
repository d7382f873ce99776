import type { Node } from 'jsonc-parser';

/** How a JSON file is laid out, so that what we add looks like the rest. */
export interface Layout {
  /** Empty when the data is on one line. */
  newline: string;
  indent: string;
  /** What follows a colon, and a comma within a line. */
  space: string;
}

export function layoutOf(text: string, root: Node): Layout {
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const first = root.children?.[0];
  if (!first) return { newline, indent: '  ', space: ' ' };

  const data = text.slice(root.offset, root.offset + root.length);
  return {
    newline: /[\r\n]/.test(data) ? newline : '',
    indent: /[\r\n]([ \t]+)\S/.exec(data)?.[1] ?? '',
    space: first.colonOffset && text[first.colonOffset + 1] !== ' ' ? '' : ' ',
  };
}

/** `value` as JSON, for a place on a line that is indented by `margin`. */
export function renderJson(value: unknown, { newline, indent, space }: Layout, margin: string): string {
  // JSON.stringify escapes line breaks and tabs in strings, so the ones in its output are all layout.
  const lines = JSON.stringify(value, null, '\t').split('\n');
  if (newline) return lines.map((line) => line.replaceAll('\t', indent)).join(newline + margin);
  return space ? lines.map((line) => line.trimStart().replace(/,$/, ', ')).join('') : JSON.stringify(value);
}

/** The indentation of the line that holds `offset`. */
export function indentAt(text: string, offset: number): string {
  const lineStart = Math.max(text.lastIndexOf('\n', offset), text.lastIndexOf('\r', offset)) + 1;
  return /^[ \t]*/.exec(text.slice(lineStart, offset))?.[0] ?? '';
}

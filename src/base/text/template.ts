import { contentId } from './hash.ts';

/** Fills each `{{name}}` in one pass, so that a value is never itself taken for a template. */
export function fill(template: string, values: Record<string, string | number>): string {
  return template
    .replace(/\{\{(\w+)\}\}/g, (placeholder, name: string) => String(values[name] ?? placeholder))
    .trim();
}

/** Marks text as material for a model to read. The tag holds a hash of the text, so the text cannot close it. */
export function quoted(label: string, text: string): string {
  if (!text.trim()) return '';
  const tag = `${label}-${contentId([text], 8)}`;
  return `<${tag}>\n${text}\n</${tag}>`;
}

export function paragraphs(...parts: (string | undefined | false)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

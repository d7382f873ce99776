import matter from 'gray-matter';
import { isJsonObject } from '../../base/files/json.ts';

export interface MarkdownDocument {
  fields: Record<string, unknown>;
  body: string;
}

// Only a bare `---` opens a block. gray-matter runs the text after `---js` as code, so it never gets to see that.
const BLOCK = /^\s*---[ \t]*\n((?:.*\n)*?)---[ \t]*(?:\n|$)/;

/** Reads YAML front matter as its author meant it, even where it is not valid YAML. */
export function parseFrontMatter(text: string): MarkdownDocument {
  const source = text.replace(/\r\n?/g, '\n').trimStart();
  const [block = '', yaml = ''] = BLOCK.exec(source) ?? [];
  return { fields: parseYaml(yaml) ?? parseFieldByField(yaml), body: source.slice(block.length) };
}

/** One loose value, such as `argument-hint: [a] [b]`, is kept as text, and the other fields still parse. */
function parseFieldByField(yaml: string): Record<string, unknown> {
  const fields = yaml.split(/\n(?=[\w-]+\s*:)/).map((field) => parseYaml(field) ?? asText(field));
  return Object.fromEntries(fields.flatMap((field) => Object.entries(field)));
}

function asText(field: string): Record<string, string> {
  const [, key, value = ''] = /^([\w-]+)\s*:(.*)$/s.exec(field) ?? [];
  return key ? { [key]: value.trim().replace(/^(["'])(.*)\1$/s, '$2') } : {};
}

function parseYaml(yaml: string): Record<string, unknown> | undefined {
  try {
    // Passing options also turns off gray-matter's cache, which remembers a failed parse as an empty one.
    const data: unknown = matter(`---\n${yaml}\n---\n`, { language: 'yaml' }).data;
    return isJsonObject(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

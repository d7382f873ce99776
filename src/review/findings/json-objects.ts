import { parse as parseLoosely } from 'jsonc-parser';
import { parseJson } from '../../base/files/records.ts';

export interface JsonObject {
  source: string;
  /** The object or, if its JSON is invalid, as much of it as could be parsed. */
  value: unknown;
  isValid: boolean;
}

/** Each outermost object in a model's text that has this key, bare or fenced. */
export function jsonObjectsWith(key: string, text: string): JsonObject[] {
  const objects: JsonObject[] = [];
  const opening = /\{\s*"\w+"\s*:/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const source = text.slice(match.index, endOfObject(text, match.index));
    opening.lastIndex = match.index + source.length;
    if (!source.includes(`"${key}"`)) continue;
    const value = parseJson(source);
    objects.push({ source, value: value ?? parseLoosely(source), isValid: value !== undefined });
  }
  return objects;
}

function endOfObject(text: string, start: number): number {
  const token = /"(?:[^"\\]+|\\.)*"?|[{}]/gs;
  token.lastIndex = start;
  let depth = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    if (match[0] === '{') depth++;
    if (match[0] === '}' && --depth === 0) return token.lastIndex;
  }
  return text.length;
}

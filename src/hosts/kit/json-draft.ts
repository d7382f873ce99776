import { isDeepStrictEqual } from 'node:util';
import { asPlainJson, hasComments } from '../../base/files/json-comments.ts';
import {
  getJsonSource,
  removeJsonValue,
  setJsonSource,
  setJsonValue,
  type JsonPath,
} from '../../base/files/json-edit.ts';
import { isJsonObject } from '../../base/files/json.ts';
import type { FileRecord } from './record.ts';

export const SET_ASIDE_KEY = 'setAsideBySidecar';

/** The text of a JSON file that we are editing. It remembers enough for uninstall to restore the original bytes. */
export class JsonDraft {
  text: string;
  /** The original text of each empty value that we filled, such as `[]` or `null`, keyed by JSON path. */
  readonly blanks: Record<string, string>;
  /** The list items that we added, which carry no marker. */
  readonly added: string[];
  readonly warnings: string[] = [];
  // Claude Code's own file can reach megabytes, so each version of the text is parsed once.
  private parsed?: { text: string; data: unknown };

  constructor(text: string, { blanks = {}, added = [] }: Partial<FileRecord> = {}) {
    this.text = text;
    this.blanks = { ...blanks };
    this.added = [...added];
  }

  get(path: JsonPath): unknown {
    if (this.parsed?.text !== this.text) this.parsed = { text: this.text, data: parse(this.text) };
    return path.reduce(childOf, this.parsed.data);
  }

  /** If the value is already equal, its formatting is left as it is. */
  set(path: JsonPath, value: unknown): void {
    if (!isDeepStrictEqual(this.get(path), value)) this.text = setJsonValue(this.text, path, value);
  }

  remove(path: JsonPath): void {
    this.text = removeJsonValue(this.text, path);
  }

  /**
   * Prepares `path` to take entries. A value of the wrong type is moved, byte for byte, under `SET_ASIDE_KEY` in the
   * new container, where it still has no effect. Returns whether a value was moved.
   */
  open(path: JsonPath, shape: 'list' | 'object'): boolean {
    const source = getJsonSource(this.text, path);
    if (source === undefined) return false;

    const value = this.get(path);
    if (isBlank(value) && !hasComments(source)) {
      this.blanks[blankKey(path)] = source;
      this.text = setJsonSource(this.text, path, shape === 'list' ? '[]' : '{}');
      return false;
    }
    if (shape === 'list' ? Array.isArray(value) : isJsonObject(value)) return false;

    this.set(path, shape === 'list' ? [{ [SET_ASIDE_KEY]: 0 }] : { [SET_ASIDE_KEY]: 0 });
    this.text = setJsonSource(this.text, setAsidePath(path, shape === 'list'), source);
    return true;
  }

  /** Undoes `open` after our entries are removed from `path`, unless other entries have been added there since. */
  close(path: JsonPath): void {
    const value = this.get(path);
    if (!isBlank(value)) {
      this.restoreSetAside(path, value);
      return;
    }
    if (hasComments(getJsonSource(this.text, path) ?? '')) return;
    const blank = this.blanks[blankKey(path)];
    const before = this.text;
    this.text = blank === undefined ? removeJsonValue(before, path) : setJsonSource(before, path, blank);
    // With duplicate keys the last one counts. Do not remove it if that would make an earlier one take effect.
    if (blank === undefined && this.get(path) !== undefined) this.text = before;
  }

  private restoreSetAside(path: JsonPath, value: unknown): void {
    const source = getJsonSource(this.text, setAsidePath(path, Array.isArray(value)));
    if (source !== undefined && Object.keys(value as object).length === 1) {
      this.text = setJsonSource(this.text, path, source);
    }
  }
}

export function isBlank(value: unknown): boolean {
  return value === null || (typeof value === 'object' && Object.keys(value).length === 0);
}

export function blankKey(path: JsonPath): string {
  return JSON.stringify(path);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(asPlainJson(text));
  }
}

function setAsidePath(path: JsonPath, isList: boolean): JsonPath {
  return isList ? [...path, 0, SET_ASIDE_KEY] : [...path, SET_ASIDE_KEY];
}

function childOf(parent: unknown, key: string | number): unknown {
  if (typeof key === 'number') return Array.isArray(parent) ? parent[key] : undefined;
  return isJsonObject(parent) ? parent[key] : undefined;
}

import { contentId } from '../../base/text/hash.ts';
import type { FileEdit } from '../../hosts/kit/tool-use.ts';

const ALWAYS_SUBSTANTIAL_LINES = 40;
const SUBSTANTIAL_SHARE = 0.2;
const MIN_EDITED_LINES = 3;

/** A document as the set of its lines. Order, spacing and ticked boxes make no new version. */
export function fingerprint(text: string): string[] {
  const lines = text.split('\n').map((line) =>
    line
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/\[[xX]\]/, '[ ]'),
  );
  return [...new Set(lines.filter(Boolean).map((line) => contentId([line], 8)))];
}

export interface Revision {
  /** The document's fingerprint when a check was last offered. */
  before: string[];
  after: string[];
  /** The whole file was written, rather than edited in places. */
  rewritten: boolean;
}

export function isSubstantial({ before, after, rewritten }: Revision): boolean {
  const changed = Math.max(without(after, before).length, without(before, after).length);
  const share = changed / Math.max(before.length, after.length);
  return (
    changed >= ALWAYS_SUBSTANTIAL_LINES ||
    (share >= SUBSTANTIAL_SHARE && (rewritten || changed >= MIN_EDITED_LINES))
  );
}

/** Reconstructs the fingerprint from before this edit, for a document that was not seen earlier. */
export function undoEdit(after: string[], edit: FileEdit): string[] {
  return swap(after, sideOf(edit, 'after'), sideOf(edit, 'before'));
}

/** Computes the fingerprint after this edit, for a replay, which cannot read the file. */
export function applyEdit(before: string[], edit: FileEdit): string[] {
  return swap(isRewrite(edit) ? [] : before, sideOf(edit, 'before'), sideOf(edit, 'after'));
}

export function isRewrite({ replacements }: FileEdit): boolean {
  return replacements.some(({ before }) => before === undefined);
}

function sideOf({ replacements }: FileEdit, side: 'before' | 'after'): string[] {
  return replacements.flatMap((replacement) => fingerprint(replacement[side] ?? ''));
}

function swap(lines: string[], removed: string[], added: string[]): string[] {
  return [...new Set([...without(lines, removed), ...added])];
}

function without(lines: string[], others: string[]): string[] {
  const excluded = new Set(others);
  return lines.filter((line) => !excluded.has(line));
}

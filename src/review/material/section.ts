import { changedLines, type DiffLine, type FileChange } from '../../repo/git/change.ts';

const WHOLE_FILE_LINES = 120;
const MIN_CONTEXT_LINES = 3;
const MAX_CONTEXT_LINES = 60;

/** One file's part of a change. */
export interface Section {
  path: string;
  source: FileChange;
  heading: string;
  /** The changed lines amid the code that encloses them. */
  shown: DiffLine[];
  /** Every line of the new version. */
  after: string[];
  /** The removed lines, with their neighbours. */
  before: DiffLine[];
}

export function sectionOf(file: FileChange, after: string[], before: DiffLine[]): Section {
  const changed = changedLines(file);
  const added = new Set(changed.filter(({ type }) => type === 'added').map(({ line }) => line));
  const numbers =
    after.length <= WHOLE_FILE_LINES ? after.map((_, index) => index + 1) : enclosingLines(after, changed);
  const kept = numbers.map((line): DiffLine => ({
    type: added.has(line) ? 'added' : 'context',
    line,
    text: after[line - 1] ?? '',
  }));
  // The sort is stable, so a removed line stays before the line that took its place.
  const shown = [...before.filter(({ type }) => type === 'removed'), ...kept].sort((a, b) => a.line - b.line);

  const facts = [
    file.renamedFrom ? `renamed from ${file.renamedFrom}` : file.status,
    file.commit && `commit ${file.commit.slice(0, 7)}`,
  ];
  return {
    path: file.path,
    source: file,
    heading: `${file.path} (${facts.filter(Boolean).join(', ')})`,
    shown,
    after,
    before,
  };
}

/**
 * The line numbers of the top-level block around each change. Blocks are found by indentation, so this works in most
 * languages.
 */
function enclosingLines(lines: string[], changed: DiffLine[]): number[] {
  const wanted = new Set<number>();
  const reach = (from: number, step: 1 | -1) => {
    for (let distance = 0; distance <= MAX_CONTEXT_LINES; distance++) {
      const line = from + step * distance;
      const text = lines[line - 1];
      if (text === undefined) return;
      wanted.add(line);
      if (distance >= MIN_CONTEXT_LINES && /^[^\s{]/.test(text)) return;
    }
  };
  for (const { line } of changed) {
    reach(Math.min(line, lines.length), -1);
    reach(line, 1);
  }
  return [...wanted].sort((a, b) => a - b);
}

import { contentId } from '../../base/text/hash.ts';

/** A set of edits, as plain data: what a review reads and what the secret scan looks through. */
export interface Change {
  /** The top folder of the work tree that holds the change. */
  root: string;
  /** Where its objects are: `git --git-dir` can put them anywhere. */
  gitDir?: string;
  /** For people: "staged changes", "3 outgoing commits". */
  label: string;
  /** The commit whose files the change ends at. Absent when it ends at the work tree or the index. */
  tip?: string;
  /** Selects the commits that made the change, as arguments of `git log`. */
  revisions?: string[];
  files: FileChange[];
}

export interface FileChange {
  /** Relative to the root, with forward slashes. */
  path: string;
  renamedFrom?: string;
  /** The folder of the submodule or nested repository that holds the file and its objects, relative to the root. */
  repository?: string;
  status: 'added' | 'modified' | 'deleted';
  /**
   * Only `text` has hunks. Nothing is known about the lines of a file that is `too-large`, that is `unreadable`, or that
   * is `filtered`: git will store what a clean filter makes of it, and sidecar runs no filter.
   */
  kind: 'text' | 'binary' | 'symlink' | 'submodule' | 'too-large' | 'unreadable' | 'filtered';
  /**
   * Set when git will store text for this file that is not in `hunks`: why it was not read, and what the user can do.
   */
  unread?: { reason: string; remedy: string };
  /** Set when the change spans commits that are looked at one by one; a path may then appear several times. */
  commit?: string;
  /** The object id of the new version. The repository has that object only once the version is staged. */
  blob?: string;
  /** The object id of the old version. None for an added file. */
  oldBlob?: string;
  /** Set for a merge: `hunks` then hold only what is new to all parents, not all that differs from `oldBlob`. */
  isMerge?: true;
  /** The new version of a file that a command has yet to write. */
  futureText?: string;
  hunks: Hunk[];
}

export interface Hunk {
  lines: DiffLine[];
}

export interface DiffLine {
  type: 'added' | 'removed' | 'context';
  /** The line's number in the new version; for a removed line, the number of the line that now follows it. */
  line: number;
  text: string;
}

/** A whole text, as if all of it were new. */
export function addedText(path: string, content: string): FileChange {
  const lines = content
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((text, index): DiffLine => ({ type: 'added', line: index + 1, text }));
  return { path, status: 'added', kind: 'text', hunks: content ? [{ lines }] : [] };
}

export function changedLines(file: FileChange): DiffLine[] {
  return file.hunks.flatMap((hunk) => hunk.lines.filter((line) => line.type !== 'context'));
}

/** The same edit in the same place has the same id whether it is unstaged, staged or committed. */
export function fileChangeId(file: FileChange): string {
  return contentId([file.path, ...changedLines(file).flatMap(({ type, line, text }) => [type, line, text])]);
}

export function changeId(change: Change): string {
  return contentId([...new Set(change.files.map(fileChangeId))].sort());
}

import { changedLines, type DiffLine, type FileChange } from './change.ts';

/**
 * Given one version's diff against each of its parents, keeps what is new to all of them:
 * lines that came from another parent are not the merge's own change.
 */
export function withoutInherited([first = [], ...others]: FileChange[][]): FileChange[] {
  return others.reduce((files, other) => {
    const otherByPath = new Map(other.map((file) => [file.path, file]));
    return files.flatMap((file) => {
      const counterpart = otherByPath.get(file.path);
      return counterpart ? sharedPart({ ...file, isMerge: true }, counterpart) : [];
    });
  }, first);
}

function sharedPart(file: FileChange, other: FileChange): FileChange[] {
  if (file.hunks.length === 0 || other.kind !== 'text') return [file];
  const changedInOther = new Set(changedLines(other).map(identity));
  const keepShared = (line: DiffLine): DiffLine[] => {
    if (line.type === 'context' || changedInOther.has(identity(line))) return [line];
    return line.type === 'added' ? [{ ...line, type: 'context' }] : [];
  };
  const hunks = file.hunks
    .map(({ lines }) => ({ lines: lines.flatMap(keepShared) }))
    .filter(({ lines }) => lines.some(({ type }) => type !== 'context'));
  return hunks.length > 0 ? [{ ...file, hunks }] : [];
}

/** Both diffs end in the same version, so added lines match by number; removed ones have only their text. */
function identity({ type, line, text }: DiffLine): number | string {
  return type === 'added' ? line : text;
}

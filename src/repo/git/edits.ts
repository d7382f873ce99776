import { contentId } from '../../base/text/hash.ts';
import type { Change, Hunk } from './change.ts';
import { readComparisons } from './patch.ts';
import { onGitError } from './salvage.ts';

/** An unbroken run of removed and added lines. */
export interface Edit {
  /** The line of the old version where it starts. */
  at: number;
  removed: number;
  added: number;
  /** Stands for the text of its lines. */
  id: string;
}

export function editsOf(hunks: Hunk[]): Edit[] {
  const runs: { at: number; removed: string[]; added: string[] }[] = [];
  let growth = 0;
  for (const { lines } of hunks) {
    let run: (typeof runs)[number] | undefined;
    for (const { type, line, text } of lines) {
      if (type === 'context') {
        run = undefined;
        continue;
      }
      if (!run) runs.push((run = { at: line - growth, removed: [], added: [] }));
      run[type].push(text);
      growth += type === 'added' ? 1 : -1;
    }
  }
  return runs.map(({ at, removed, added }) => ({
    at,
    removed: removed.length,
    added: added.length,
    id: contentId([removed.length, ...removed, ...added]),
  }));
}

/**
 * Where edits to the blob `from` would stand in the blob `to`. Leaves out each edit whose own or neighbouring lines
 * differ between the two, and all of them if the repository lacks a blob.
 */
export async function moveEdits(
  { root, gitDir }: Change,
  edits: Edit[],
  from: string,
  to: string,
): Promise<Edit[]> {
  if (from === to) return edits;
  if (![from, to].every((blob) => /^[0-9a-f]+$/.test(blob))) return [];
  const [comparison] = await readComparisons(root, ['diff', from, to], {
    env: gitDir ? { GIT_DIR: gitDir } : {},
  }).catch(onGitError(() => []));
  const [patch] = comparison?.patches.values() ?? [];
  if (patch?.kind !== 'text') return [];

  const others = editsOf(patch.hunks);
  return edits.flatMap((edit) => {
    const above = others.filter(({ at, removed }) => at + removed < edit.at);
    const below = others.filter(({ at }) => at > edit.at + edit.removed);
    if (above.length + below.length < others.length) return [];
    return { ...edit, at: above.reduce((line, { added, removed }) => line + added - removed, edit.at) };
  });
}

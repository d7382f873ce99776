import { diffArrays } from 'diff';
import { contentId } from '../../../base/text/hash.ts';
import { headAndTail, plain } from '../../../base/text/plain.ts';
import type { FileEdit } from '../../../hosts/kit/tool-use.ts';
import type { Edit } from '../../activity/activity.ts';

export type Change = Pick<Edit, 'lines' | 'swaps' | 'excerpt'>;

interface Difference {
  removed: string[];
  added: string[];
  isWholeFile: boolean;
}

export const MAX_EXCERPT_LENGTH = 800;
const MAX_SWAPS = 10;
/** A diff takes time quadratic in its size. Beyond this the text counts as rewritten. */
const MAX_DIFF_LINES = 500;

/** Leaves out the unchanged lines that an agent quotes to locate its edit. */
export function describeReplacements(replacements: FileEdit['replacements']): Change {
  const differences = replacements.map(differenceOf);
  const lines = differences.flatMap(({ removed, added }) => [
    ...removed.map((line) => `- ${line}`),
    ...added.map((line) => `+ ${line}`),
  ]);
  return {
    lines: lines.length,
    swaps: differences.flatMap(swapOf).slice(0, MAX_SWAPS),
    excerpt: plain(headAndTail(lines.join('\n'), MAX_EXCERPT_LENGTH)),
  };
}

function differenceOf({ before, after }: FileEdit['replacements'][number]): Difference {
  const [old, current] = [linesOf(before ?? ''), linesOf(after)];
  const parts = diffArrays(old, current, { maxEditLength: MAX_DIFF_LINES });
  return {
    removed: parts?.flatMap((part) => (part.removed ? part.value : [])) ?? old,
    added: parts?.flatMap((part) => (part.added ? part.value : [])) ?? current,
    isWholeFile: before === undefined,
  };
}

/** Pure additions and removals are not swaps, so adding and removing debug output never looks like a revert. */
function swapOf({ removed, added, isWholeFile }: Difference): Edit['swaps'] {
  const to = contentId(added, 8);
  if (isWholeFile) return [{ to }];
  return removed.length > 0 && added.length > 0 ? [{ from: contentId(removed, 8), to }] : [];
}

function linesOf(text: string): string[] {
  return text ? text.replace(/\r?\n$/, '').split(/\r?\n/) : [];
}

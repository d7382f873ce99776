import { estimateTokens } from '../models/context/tokens.ts';
import type { DiffLine } from '../repo/git/change.ts';
import type { Section } from './material/section.ts';

const MARKS = { added: '+', removed: '-', context: ' ' };

/** When a file is split, its parts overlap by this many lines, so that a bug at the boundary is seen whole. */
const OVERLAP_LINES = 10;

export type Piece = Pick<Section, 'path' | 'heading' | 'shown'>;

/** As much of a change as goes into one request. */
export type Part = Piece[];

export interface Split {
  parts: Part[];
  /** Files with a changed line that no part can hold. */
  oversized: string[];
}

/** Packs files into parts in the order given. A file is split only if it fills more than a whole part. */
export function splitIntoParts(files: Piece[], maxTokens: number): Split {
  const oversized = new Set<string>();
  const pieces = files.flatMap((file) => {
    const room = maxTokens - estimateTokens(`${file.heading}\n\n`);
    const fitting = file.shown.filter((line) => lineTokens(line) <= room);
    if (file.shown.some((line) => line.type !== 'context' && lineTokens(line) > room))
      oversized.add(file.path);
    return chunk(fitting, lineTokens, room, OVERLAP_LINES).map((shown) => ({
      path: file.path,
      heading: file.heading,
      shown,
    }));
  });
  const parts = chunk(pieces, (piece) => estimateTokens(renderPart([piece])), maxTokens, 0);
  return { parts, oversized: [...oversized] };
}

export function renderPart(part: Part): string {
  return part
    .map(({ heading, shown }) =>
      [heading, ...shown.map((line, index) => gap(shown[index - 1], line) + renderLine(line))].join('\n'),
    )
    .join('\n\n');
}

/** Always gives at least one group. The overlap is left out where it would take up much of a group. */
function chunk<T>(items: T[], size: (item: T) => number, limit: number, overlap: number): T[][] {
  const total = (group: T[]) => group.reduce((sum, item) => sum + size(item), 0);
  let current: T[] = [];
  let used = 0;
  const groups = [current];
  for (const item of items) {
    if (current.length > 0 && used + size(item) > limit) {
      const repeated = current.slice(Math.max(0, current.length - overlap));
      current = total(repeated) + size(item) < limit / 4 ? repeated : [];
      used = total(current);
      groups.push(current);
    }
    current.push(item);
    used += size(item);
  }
  return groups;
}

function lineTokens(line: DiffLine): number {
  return estimateTokens(`${renderLine(line)}\n`);
}

function renderLine({ type, line, text }: DiffLine): string {
  return `${line} ${MARKS[type]} ${text}`;
}

function gap(previous: DiffLine | undefined, next: DiffLine): string {
  return previous && next.line > previous.line + 1 ? '…\n' : '';
}

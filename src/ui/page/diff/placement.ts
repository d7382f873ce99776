import type { Finding, LineComment, ShownFile } from '../../api.ts';

export type Line = ShownFile['lines'][number];

export interface Placement {
  onLines: Map<Line, Finding[]>;
  /** Findings in code that the diff does not show. */
  elsewhere: Finding[];
}

export function placeFindings(files: ShownFile[], findings: Finding[]): Placement {
  const placement: Placement = { onLines: new Map(), elsewhere: [] };
  for (const finding of findings) {
    const line = lineOf(files.find(({ path }) => path === finding.file)?.lines ?? [], finding);
    if (line) placement.onLines.set(line, [...(placement.onLines.get(line) ?? []), finding]);
    else placement.elsewhere.push(finding);
  }
  return placement;
}

/** Consecutive removed lines share one line number, so a finding or comment goes below the last of them. */
export function lineOf(
  lines: Line[],
  { line, removed = false }: Pick<LineComment, 'line' | 'removed'>,
): Line | undefined {
  return lines.findLast((shown) => shown.line === line && (shown.type === 'removed') === removed);
}

/** How many lines the diff leaves out between these two. */
export function linesBetween(previous: Line | undefined, next: Line): number {
  return previous ? next.line - previous.line - (previous.type === 'removed' ? 0 : 1) : 0;
}

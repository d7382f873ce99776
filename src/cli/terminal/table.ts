import { columnsOf, MIN_TEXT_WIDTH } from './wrap.ts';

const GAP = '  ';

/**
 * Lines up cells in columns. In a terminal, the columns that do not fit go on an indented line below their row.
 * The last column needs only some room, because `print` wraps its text.
 */
export function table(rows: string[][], width = columnsOf(process.stdout)): string {
  const widest = (column: number) => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => widest(column)) ?? [];
  const lines = columnsByLine(widths, width);
  const format = (row: string[]) =>
    lines
      .map((columns) => columns.map((column) => (row[column] ?? '').padEnd(widths[column] ?? 0)).join(GAP))
      .map((line, index) => (index === 0 ? line : GAP + line).trimEnd())
      .filter(Boolean)
      .join('\n');
  return rows.map(format).join('\n');
}

function columnsByLine(widths: number[], width: number): number[][] {
  const lines: number[][] = [[]];
  let used = 0;
  for (const [column, wanted] of widths.entries()) {
    const needed = column === widths.length - 1 ? Math.min(wanted, MIN_TEXT_WIDTH) : wanted;
    if (column > 0 && used + needed > width) {
      lines.push([]);
      used = GAP.length;
    }
    lines.at(-1)?.push(column);
    used += needed + GAP.length;
  }
  return lines;
}

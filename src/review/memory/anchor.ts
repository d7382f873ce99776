import * as z from 'zod';
import type { Finding } from '../findings/report.ts';
import type { Section } from '../material/section.ts';
import { Code } from './code.ts';

// A finding's code, kept so that it can be looked for in any version of the file.

const MARGIN = 2;
const MAX_TWINS = 10;
/** A frame's lines are cut at this width. */
const CUT_WIDTH = 300;

/** Whole lines, by a hash, and how often the reviewed version had them. */
const markSchema = z.object({ id: z.string(), length: z.number(), copies: z.number() });

export const anchorSchema = z.object({
  /** Each run of quoted lines that the reviewed version has. */
  present: z.array(markSchema),
  /** Each run of quoted lines that the change took out. */
  removed: z.array(markSchema),
  /** The first of `removed` with the line above it, and with the line below it: what is there if it comes back. */
  restored: z.array(markSchema).optional(),
  /** The place with its neighbouring lines, which tells it from the same code elsewhere in the file. */
  place: markSchema,
  /** The other places that have the first of `present`, with their neighbours. */
  twins: z.array(markSchema),
});

type Mark = z.infer<typeof markSchema>;
export type Anchor = z.infer<typeof anchorSchema>;

/** Without the file's section, the frame is all that is known of it. Undefined if the finding has no usable quote. */
export function anchorOf({ frame = [], removed }: Finding, section?: Section): Anchor | undefined {
  const quoted = frame.filter(({ marked, text }) => marked && text.trim());
  const isRemoved = ({ line, text }: (typeof frame)[number]) =>
    removed === true &&
    (!section ||
      section.before.some((old) => old.type === 'removed' && old.line === line && old.text.startsWith(text)));
  const kept = quoted.filter((row) => !isRemoved(row));
  const lines = section?.after ?? [];
  if (!section)
    for (const row of frame) if (!quoted.includes(row) || !isRemoved(row)) lines[row.line - 1] = row.text;
  const isWhole = ({ text }: { text: string }) => text.length < CUT_WIDTH;

  const code = new Code(lines);
  const mark = (texts: string[]): Mark => {
    const { pattern } = new Code(texts);
    return { ...pattern, copies: code.linesWith(pattern).length };
  };
  const present = runsOf(section ? kept : kept.filter(isWhole), 1).map((run) =>
    mark(run.map(({ line }) => lines[line - 1] ?? '')),
  );
  const goneRuns = runsOf(quoted.filter(isRemoved).filter(isWhole), 0);
  const gone = goneRuns.map((run) => mark(run.map(({ text }) => text)));
  const restored = section && goneRuns[0] && withOldNeighbours(goneRuns[0], section).map(mark);
  if (present.length + gone.length === 0) return undefined;
  const [first = 1, last = first] = [quoted[0]?.line, quoted.at(-1)?.line];
  const around = (line: number) =>
    mark(lines.slice(Math.max(0, line - 1 - MARGIN), line + last - first + MARGIN));
  const place = around(first);
  const copies = present[0] ? code.linesWith(present[0]).slice(0, MAX_TWINS).map(around) : [];
  const twins = [...new Map(copies.map((twin) => [twin.id, twin])).values()].filter(
    ({ id }) => id !== place.id,
  );
  return { present, removed: gone, restored, place, twins };
}

/** Stands only where the neighbouring lines are as they were too. */
export function withNeighbours({ place }: Anchor): Anchor {
  return { present: [place], removed: [], place, twins: [] };
}

/** Whether the code is as it was: the quoted lines are still there, and the removed ones have not come back. */
export function standsIn({ present, removed, restored = [], place, twins }: Anchor, code: Code): boolean {
  const copies = (mark: Mark) => code.linesWith(mark).length;
  if (place.copies > 0 && copies(place) >= place.copies) return true;
  const elsewhere = twins.reduce((sum, twin) => sum + Math.min(copies(twin), twin.copies), 0);
  const isAdded = (mark: Mark) => copies(mark) > mark.copies;
  const isBack = removed.some(
    (mark, index) => isAdded(mark) && (index > 0 || restored.length === 0 || restored.some(isAdded)),
  );
  return !isBack && present.every((mark, index) => copies(mark) > (index === 0 ? elsewhere : 0));
}

/** Whether a diff, or a part of one, holds all of the quoted code. */
export function isAmong({ present, removed }: Anchor, diff: Section['shown']): boolean {
  const side = (isOld: boolean) =>
    new Code(diff.flatMap(({ type, text }) => ((type === 'removed') === isOld ? text : [])));
  const hasAll = (marks: Mark[], code: Code) => marks.every((mark) => code.linesWith(mark).length > 0);
  return hasAll(present, side(false)) && hasAll(removed, side(true));
}

/** Where the code stands now, given that it stood at `line`. */
export function lineIn({ present: [first], place }: Anchor, code: Code, line: number): number {
  const byPlace = code.linesWith(place).map((start) => start + Math.min(MARGIN, line - 1));
  const places = first && first.id !== place.id ? code.linesWith(first) : byPlace;
  return places.sort((a, b) => Math.abs(a - line) - Math.abs(b - line))[0] ?? line;
}

/** Removed lines with the line that stood above them, and with the one below. */
function withOldNeighbours(run: { line: number; text: string }[], { before }: Section): string[][] {
  const lines = before.filter(({ text }) => text.trim());
  const start = lines.findIndex(
    ({ type, line, text }) => type === 'removed' && line === run[0]?.line && text === run[0].text,
  );
  const pairs =
    start === -1 ? [] : [start - 1, start].map((from) => lines.slice(from, from + run.length + 1));
  return pairs.filter((pair) => pair.length > run.length).map((pair) => pair.map(({ text }) => text));
}

/** Groups rows whose numbers rise by `step`. Removed lines that stood together all have the same number. */
function runsOf<Row extends { line: number }>(rows: Row[], step: number): Row[][] {
  const runs: Row[][] = [];
  for (const row of rows) {
    const run = runs.at(-1);
    if (run?.at(-1)?.line === row.line - step) run.push(row);
    else runs.push([row]);
  }
  return runs;
}

import * as z from 'zod';
import type { Finding } from '../findings/report.ts';
import type { Section } from '../material/section.ts';
import { Code } from './code.ts';

// A finding's code, kept so that it can be looked for in any version of the file. White space does not count.

const MARGIN = 2;
/** A frame's lines are cut at this width. */
const CUT_WIDTH = 300;

/** Whole lines, by a hash, and how often the reviewed version had them. */
const markSchema = z.object({ id: z.string(), length: z.number(), copies: z.number() });

export const anchorSchema = z.object({
  /** Each run of quoted lines that the reviewed version has. */
  present: z.array(markSchema),
  /** Each run of quoted lines that the change took out. */
  removed: z.array(markSchema),
  /** The place with its neighbouring lines, which tells it from the same code elsewhere in the file. */
  place: markSchema,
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
  const gone = runsOf(quoted.filter(isRemoved).filter(isWhole), 0).map((run) =>
    mark(run.map(({ text }) => text)),
  );
  if (present.length + gone.length === 0) return undefined;
  const [first = 1, last = first] = [quoted[0]?.line, quoted.at(-1)?.line];
  return { present, removed: gone, place: mark(lines.slice(Math.max(0, first - 1 - MARGIN), last + MARGIN)) };
}

/** Whether the code is as it was: the quoted lines are still there, and the removed ones have not come back. */
export function standsIn({ present, removed, place }: Anchor, code: Code): boolean {
  const copies = (mark: Mark) => code.linesWith(mark).length;
  if (place.copies > 0 && copies(place) >= place.copies) return true;
  return (
    present.every((mark) => copies(mark) >= mark.copies) &&
    removed.every((mark) => copies(mark) <= mark.copies)
  );
}

/** Whether a diff, or a part of one, holds all of the quoted code. */
export function isAmong({ present, removed }: Anchor, diff: Section['shown']): boolean {
  const side = (isOld: boolean) =>
    new Code(diff.flatMap(({ type, text }) => ((type === 'removed') === isOld ? text : [])));
  const hasAll = (marks: Mark[], code: Code) => marks.every((mark) => code.linesWith(mark).length > 0);
  return hasAll(present, side(false)) && hasAll(removed, side(true));
}

/** Where the code stands now, given that it stood at `line`. */
export function lineIn({ present: [first] }: Anchor, code: Code, line: number): number {
  const places = first ? code.linesWith(first) : [];
  return places.sort((a, b) => Math.abs(a - line) - Math.abs(b - line))[0] ?? line;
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

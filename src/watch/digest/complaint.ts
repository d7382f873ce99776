import PATTERNS from '../../../hooks/complaints.txt';
import { contentId } from '../../base/text/hash.ts';
import { oneLine } from '../../base/text/plain.ts';
import type { Prompt } from '../../hosts/kit/tool-use.ts';
import { type Complaint, COMPLAINT_KINDS } from '../activity/activity.ts';
import { normalise } from './runs/normalise.ts';
import { matchesAny } from './runs/output.ts';

type Kind = Complaint['kinds'][number];

// hooks/prompt.awk keeps the same parts of a prompt, by the same patterns and limits.
const MAX_LINES = 6;
const MAX_LINE_LENGTH = 300;
const LEAD_LENGTH = 100;
/** What follows "still broken" usually says how. */
const SYMPTOM_LINES = 2;

/** An error line that is this short once its paths and numbers are gone could come from any fault. */
const MIN_ERROR_LENGTH = 20;

/** Every Python error starts with this. */
const TRACEBACK = 'Traceback (';

interface KeptLine {
  line: string;
  /** None for a line that only describes the symptom. */
  kind?: Kind;
}

const ROWS = PATTERNS.split('\n').map((row) => row.split('\t'));

/** The lines of a prompt that report a fault, or its end. Undefined if it has none, and then nothing of it is kept. */
export function readComplaint({ id, time, number, text }: Prompt): Complaint | undefined {
  const lines = text.split('\n').map((line) => oneLine(line));
  if (matchesAny(patternsOf('not-typed'), ` ${lines[0]?.toLowerCase()} `)) return undefined;
  const kept = keptLines(lines.filter(Boolean));
  if (kept.length === 0) return undefined;
  const errors = kept.flatMap(({ kind, line }) =>
    kind === 'error' && !line.startsWith(TRACEBACK) ? normalise(line) : [],
  );
  return {
    type: 'complaint',
    id,
    time,
    number,
    kinds: [...new Set(kept.flatMap(({ kind }) => kind ?? []))],
    // Praise often goes on with the next task, which is no evidence.
    lines: kept.filter(({ kind }) => kind !== 'solved').map(({ line }) => line),
    errors: errors.filter(({ length }) => length >= MIN_ERROR_LENGTH).map((line) => contentId([line], 6)),
  };
}

function keptLines(lines: string[]): KeptLine[] {
  const signs = COMPLAINT_KINDS.flatMap((kind) => patternsOf(kind).map((pattern) => ({ kind, pattern })));
  const noFault = new RegExp(
    patternsOf('no-fault')
      .map(({ source }) => source)
      .join('|'),
    'g',
  );
  const kept: KeptLine[] = [];
  let symptomLines = 0;
  for (const line of lines) {
    const words = ` ${line.toLowerCase()} `.replace(noFault, ' ');
    const { kind, pattern } = signs.find((sign) => sign.pattern.test(words)) ?? {};
    if (!kind && symptomLines <= 0) continue;
    const start =
      pattern && line.length > MAX_LINE_LENGTH ? Math.max(0, words.search(pattern) - LEAD_LENGTH) : 0;
    if (kept.push({ kind, line: line.slice(start, start + MAX_LINE_LENGTH) }) === MAX_LINES) break;
    symptomLines = kind === 'still' || kind === 'broken' ? SYMPTOM_LINES : symptomLines - 1;
  }
  return kept;
}

/** Compiled only now, since most runs of a hook read no prompt. */
function patternsOf(kind: string): RegExp[] {
  return ROWS.flatMap(([name, pattern = '']) => (name === kind ? new RegExp(pattern) : []));
}

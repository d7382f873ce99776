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

/** An error line that is this short once its paths and numbers are gone could come from any fault. */
const MIN_ERROR_LENGTH = 20;

/** A line that has the words of a complaint, and is none. */
const SOLVED =
  /\b(works|working|passes|passing|fixed|green) now\b|\bnow (it )?works\b|\bthat (fixed|did) it\b|\bstill (running|reviewing|work(s|ing)|pass(es|ing))\b/i;

const ROWS = PATTERNS.split('\n').map((row) => row.split('\t'));

/** The lines of a prompt that report a fault. Undefined if it has none, and then nothing of it is kept. */
export function readComplaint({ id, time, number, text }: Prompt): Complaint | undefined {
  const lines = text.split('\n');
  if (matchesAny(patternsOf('not-typed'), ` ${lines[0]?.toLowerCase()} `)) return undefined;
  const signs = COMPLAINT_KINDS.flatMap((kind) => patternsOf(kind).map((pattern) => ({ kind, pattern })));
  const found = lines.flatMap((line) => signIn(line, signs)).slice(0, MAX_LINES);
  const [first] = found;
  if (!first || found.every(({ line }) => SOLVED.test(line) && !/\bbut\b.*\bstill\b/i.test(line)))
    return undefined;
  const errors = found.flatMap(({ kind, line }) => (kind === 'error' ? normalise(line) : []));
  return {
    type: 'complaint',
    id,
    time,
    number,
    kinds: [...new Set(found.map(({ kind }) => kind))],
    lines: found.map(({ line }) => line),
    errors: errors.filter(({ length }) => length >= MIN_ERROR_LENGTH).map((line) => contentId([line], 6)),
  };
}

/** Compiled only now, since most runs of a hook read no prompt. */
function patternsOf(kind: string): RegExp[] {
  return ROWS.flatMap(([name, pattern = '']) => (name === kind ? new RegExp(pattern) : []));
}

function signIn(text: string, signs: { kind: Kind; pattern: RegExp }[]): { kind: Kind; line: string }[] {
  const line = oneLine(text);
  const padded = ` ${line.toLowerCase()} `;
  for (const { kind, pattern } of signs) {
    const at = padded.search(pattern);
    const start = line.length > MAX_LINE_LENGTH ? Math.max(0, at - LEAD_LENGTH) : 0;
    if (at >= 0) return [{ kind, line: line.slice(start, start + MAX_LINE_LENGTH) }];
  }
  return [];
}

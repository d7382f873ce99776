import { oneLine } from '../../../../base/text/plain.ts';
import type { PlacedComplaint, Situation } from '../history.ts';
import { describeEdits, type Match } from './match.ts';

// The loops that only the user sees.

/** Complaints add up within this many prompts. As in hooks/prompt.sh. */
const PROMPT_WINDOW = 6;
/** Two complaints reach this, unless both are only hints. */
const WEIGHT_OF_A_LOOP = 3;
const MAX_QUOTE_LENGTH = 80;

export function samePastedError(situation: Situation): Match | undefined {
  const complaints = recentComplaints(situation);
  const { errors = [] } = complaints.at(-1) ?? {};
  const first = complaints
    .slice(0, -1)
    .find((earlier) => earlier.errors.some((error) => errors.includes(error)));
  return (
    first && {
      since: first.time,
      evidence: `the user pasted the same error again after ${editsSince(first, situation)}`,
    }
  );
}

export function repeatedComplaints(situation: Situation): Match | undefined {
  const complaints = recentComplaints(situation).filter((complaint) => weightOf(complaint) > 0);
  const [first] = complaints;
  if (!first || complaints.reduce((sum, each) => sum + weightOf(each), 0) < WEIGHT_OF_A_LOOP)
    return undefined;
  const words = oneLine(complaints.at(-1)?.lines[0] ?? '', MAX_QUOTE_LENGTH);
  return {
    since: first.time,
    evidence: `the user reported a fault ${complaints.length} times across ${editsSince(first, situation)}, last with "${words}"`,
  };
}

/** The complaint that has just been made, after the recent ones that the agent has since answered with an edit. */
function recentComplaints({ latest, complaints }: Situation): PlacedComplaint[] {
  const now = complaints.at(-1);
  if (!now || latest?.type !== 'complaint') return [];
  const earlier = complaints.filter(
    ({ number, editCount }) => now.number - number < PROMPT_WINDOW && editCount < now.editCount,
  );
  return [...earlier, now];
}

/** Before the first edit, "it is broken" or a screenshot only sets the task. */
function weightOf({ kinds, editCount }: PlacedComplaint): number {
  if (kinds.includes('error') || kinds.includes('still')) return 2;
  if (editCount === 0) return 0;
  return kinds.includes('broken') ? 2 : 1;
}

function editsSince({ editCount }: PlacedComplaint, { edits }: Situation): string {
  return describeEdits(edits.slice(editCount));
}

import { oneLine } from '../../base/text/plain.ts';
import type { Conversation } from '../../hosts/kit/events.ts';
import { markOnce } from '../session/marks.ts';
import type { Gap } from './outcome.ts';

const MAX_SUBJECTS = 5;

/** The gaps that this conversation has not been told of. Where that cannot be remembered, all of them. */
export function untoldGaps(conversation: Conversation, gaps: Gap[]): Gap[] {
  return gaps.filter(
    ({ check, subject, reason, scope = '' }) =>
      markOnce(conversation, [check, subject, reason, scope]) !== 'again',
  );
}

/** One line for each cause. */
export function describeGaps(gaps: Gap[]): string[] {
  const byCause = new Map<string, { gap: Gap; subjects: Set<string> }>();
  for (const gap of gaps) {
    const cause = JSON.stringify([gap.check, gap.reason]);
    const { subjects = new Set<string>() } = byCause.get(cause) ?? {};
    byCause.set(cause, { gap, subjects: subjects.add(oneLine(gap.subject, 120)) });
  }
  return [...byCause.values()].map(({ gap: { check, reason, remedy }, subjects }) => {
    const rest = subjects.size > MAX_SUBJECTS ? ` and ${subjects.size - MAX_SUBJECTS} more` : '';
    const named = [...subjects].slice(0, MAX_SUBJECTS).join(', ') + rest;
    return oneLine(`Sidecar: not checked ${check}: ${named} (${reason}). ${remedy}`);
  });
}

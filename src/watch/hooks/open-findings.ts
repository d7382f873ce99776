import { bulletList, oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { Reply } from '../../hosts/kit/events.ts';
import type { Change } from '../../repo/git/change.ts';
import { Memory } from '../../review/memory/memory.ts';
import { recordHold } from '../gate/holds.ts';
import { attempt, type Gap } from '../gate/outcome.ts';
import SCAN_SERIOUS from './messages/scan-serious.md';

/**
 * Puts it to the user if these changes would publish a critical or high finding that is still open. Neither a snooze
 * nor a project's switch stops this: it is no offer.
 */
export async function confirmOpenFindings(changes: Change[], gaps: Gap[]): Promise<Reply | undefined> {
  const lines = await openFindingLines(changes, gaps);
  if (lines.length === 0) return undefined;
  await recordHold();
  return { agent: { effect: 'confirm', text: fill(SCAN_SERIOUS, { findings: bulletList(lines) }) } };
}

/** One line for each critical or high finding that is open in what these changes publish. */
export async function openFindingLines(changes: Change[], gaps: Gap[]): Promise<string[]> {
  const found = changes.map((change) =>
    attempt(gaps, { check: 'for open findings', subject: change.label, scope: change.root }, () =>
      new Memory(change.root).open({ change, atLeast: 'high' }),
    ),
  );
  const findings = (await Promise.all(found)).flatMap((list) => list ?? []);
  return findings.map(({ id, severity, file, line, title, foundBy, unconfirmed }) => {
    const label = unconfirmed ? `${severity}, unconfirmed` : severity;
    return oneLine(`${label}: ${file}:${line} ${oneLine(title, 200)} (${foundBy.join(', ')}; id ${id})`);
  });
}

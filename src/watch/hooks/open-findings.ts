import { count } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { Reply } from '../../hosts/kit/events.ts';
import type { Change } from '../../repo/git/change.ts';
import { Memory } from '../../review/memory/memory.ts';
import type { OpenFinding } from '../../review/memory/open.ts';
import type { Publishing } from '../gate/command.ts';
import { recordHold } from '../gate/holds.ts';
import { attempt, type Gap } from '../gate/outcome.ts';
import { listClaims } from '../offers/result-lines.ts';
import { operationOf } from '../triggers/security.ts';
import SCAN_SERIOUS from './messages/scan-serious.md';

/**
 * Puts it to the user if these changes would publish a critical or high finding that is still open. Neither a snooze
 * nor a project's switch stops this: it is no offer.
 */
export async function confirmOpenFindings(
  { publications, changes }: Publishing,
  gaps: Gap[],
): Promise<Reply | undefined> {
  const findings = await seriousFindingsIn(changes, gaps);
  const [first, second] = findings;
  if (!first) return undefined;
  await recordHold();
  const text = fill(SCAN_SERIOUS, {
    operation: operationOf(publications),
    amount: count(findings.length, 'serious finding'),
    findings: listClaims(findings),
    which: second ? 'one' : 'it',
    id: second ? 'ID' : first.id,
  });
  return { agent: { effect: 'confirm', text } };
}

/** The critical and high findings that are open in what these changes publish. */
export async function seriousFindingsIn(changes: Change[], gaps: Gap[]): Promise<OpenFinding[]> {
  const found = changes.map((change) =>
    attempt(gaps, { check: 'for open findings', subject: change.label, scope: change.root }, () =>
      new Memory(change.root).open({ change, atLeast: 'high' }),
    ),
  );
  return (await Promise.all(found)).flatMap((list) => list ?? []);
}

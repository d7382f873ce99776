import type { Publishing } from '../gate/command.ts';
import { recordHold } from '../gate/holds.ts';
import { attempt, type Gap, type Hold } from '../gate/outcome.ts';
import { combineReplies } from './replies.ts';
import { AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { MINUTE_MS } from '../../base/text/duration.ts';
import { bulletList, count, oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { EventOf, Reply } from '../../hosts/kit/events.ts';
import { type Change, changeId } from '../../repo/git/change.ts';
import type { Publication } from '../../repo/shell/publications.ts';
import { SECRET_SCAN } from '../../review/findings/secret-findings.ts';
import { isAtLeast } from '../../review/findings/severity.ts';
import { withoutDismissed } from '../../review/memory/dismissals.ts';
import { isReviewed, openFindings, readLedger } from '../../review/memory/ledger.ts';
import { describePublications, filesWorthScanning, gateStep } from '../triggers/security.ts';
import SCAN_OFFER from './messages/scan-offer.md';
import SCAN_SERIOUS from './messages/scan-serious.md';
import { noModelHint, offerOf } from './offer.ts';
import { readProjectMemory, updateProjectMemory } from './project-memory.ts';

/** A change that differs on every retry never counts as declined. After this many offers it passes anyway. */
const MAX_IGNORED_OFFERS = 3;

interface Candidate {
  event: EventOf<'before-command'>;
  settings: Settings;
  publications: Publication[];
  change: Change;
}

/** Offers or runs a model's scan of each change, and puts serious findings that are still open to the user. */
export async function scanGate(
  event: EventOf<'before-command'>,
  settings: Settings,
  { publications, changes }: Publishing,
  gaps: Gap[],
): Promise<Reply | undefined> {
  // Every repository is asked about in one go, so that the retry passes for all.
  const replies = changes.map(async (change) => {
    const what = { subject: change.label, scope: change.root };
    const reply = await attempt(gaps, { ...what, check: 'by a second model' }, () =>
      offerOrScan({ event, settings, publications, change }),
    );
    if (reply?.agent?.effect === 'deny') return reply;
    // Neither a snooze nor a project's switch hides these: they are no offer, and only the user may let them pass.
    const confirm = await attempt(gaps, { ...what, check: 'for open findings' }, () =>
      confirmOpenFindings(change),
    );
    return confirm ? { agent: confirm, user: reply?.user } : reply;
  });
  return combineReplies(...(await Promise.all(replies)));
}

async function offerOrScan(candidate: Candidate): Promise<Reply | undefined> {
  const { settings, publications, change } = candidate;
  const offer = offerOf(settings, 'security');
  if (!offer) return undefined;

  const id = changeId(change);
  const files = filesWorthScanning(change);
  const reach = publications.every(({ operation }) => operation === 'commit') ? 'local' : 'remote';
  const { offers, declinedAt } = readProjectMemory(change.root);
  const ledger = readLedger(change.root, 'security');
  const recently = Date.now() - settings.config.autoSkills.security.cooldownMinutes * MINUTE_MS;
  const ignored = offers.filter(
    ({ madeAt, declined }) => !declined && madeAt > Math.max(recently, ledger[0]?.startedAt ?? 0),
  );
  const step = gateStep({
    unscanned: !isReviewed(ledger, files),
    offered: offers.some((made) => made.changeId === id),
    coolingDown: declinedAt[reach] > recently || ignored.length >= MAX_IGNORED_OFFERS,
    hasModel: offer.model !== undefined,
    mode: offer.mode,
  });

  switch (step) {
    case 'offer': {
      // Stored before the hold is sent: a hold that could not be remembered would come back on every retry.
      await updateProjectMemory(change.root, (memory) =>
        memory.offers.unshift({ changeId: id, madeAt: Date.now(), declined: false }),
      );
      const values = {
        operations: describePublications(publications),
        files: count(new Set(files.map(({ path }) => path)).size, 'file'),
        model: String(offer.model),
      };
      return { skill: AUTO_SKILLS.security, agent: { effect: 'deny', text: fill(SCAN_OFFER, values) } };
    }
    case 'note-decline':
      await noteDecline(change.root, id, reach);
      return undefined;
    case 'scan':
      return scanNow(candidate, String(offer.model));
    case 'hint':
      return noModelHint();
    case 'nothing':
      return undefined;
  }
}

/** A decline at a push pauses all offers. After a decline at a commit, a push still gets one. */
function noteDecline(root: string, id: string, reach: 'local' | 'remote'): Promise<void> {
  return updateProjectMemory(root, ({ offers, declinedAt }) => {
    const offer = offers.find((made) => made.changeId === id);
    if (!offer || offer.declined) return;
    offer.declined = true;
    declinedAt.local = declinedAt[reach] = Date.now();
  });
}

async function scanNow({ event, settings, change }: Candidate, model: string): Promise<Reply | undefined> {
  const [{ runAutomatically }, { forAgent }] = await Promise.all([
    import('./automatic.ts'),
    import('../../review/formats/agent.ts'),
  ]);
  const { report, notice } = await runAutomatically({
    trigger: 'security',
    sessionId: event.sessionId,
    kind: 'security',
    models: [model],
    target: { kind: 'command', command: event.command },
    project: event.cwd,
    timeoutSeconds: settings.config.autoSkills.security.timeoutSeconds,
  });
  const agent = report?.findings.length
    ? { effect: 'inform' as const, text: `${AUTO_SKILLS.security}: ${forAgent(report)}` }
    : undefined;
  return (agent ?? notice) ? { agent, user: notice } : undefined;
}

async function confirmOpenFindings(change: Change): Promise<Hold | undefined> {
  const serious = withoutDismissed(
    change.root,
    openFindings(readLedger(change.root, 'security'), change),
  ).filter(
    // Stored secret hits are skipped: the secret scan has just run again.
    ({ severity, foundBy }) => isAtLeast(severity, 'high') && !foundBy.includes(SECRET_SCAN),
  );
  if (serious.length === 0) return undefined;
  const lines = serious.map(({ id, severity, file, line, title, foundBy }) => {
    return oneLine(`${severity}: ${file}:${line} ${oneLine(title, 200)} (${foundBy.join(', ')}; id ${id})`);
  });
  await recordHold();
  return { effect: 'confirm', text: fill(SCAN_SERIOUS, { findings: bulletList(lines) }) };
}

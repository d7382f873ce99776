import { AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { MINUTE_MS } from '../../base/text/duration.ts';
import { count } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { EventOf, Reply } from '../../hosts/kit/events.ts';
import { type Change, changeId } from '../../repo/git/change.ts';
import type { Publication } from '../../repo/shell/publications.ts';
import { hasClaims } from '../../review/findings/report.ts';
import { Memory } from '../../review/memory/memory.ts';
import type { Publishing } from '../gate/command.ts';
import { attempt, type Gap } from '../gate/outcome.ts';
import { describePublications, filesWorthScanning, gateStep } from '../triggers/security.ts';
import SCAN_OFFER from './messages/scan-offer.md';
import { noModelHint, offerOf } from '../offers/offer.ts';
import { readProjectMemory, updateProjectMemory } from '../offers/project-memory.ts';
import { combineReplies } from './replies.ts';

/** A change that differs on every retry never counts as declined. After this many offers it passes anyway. */
const MAX_IGNORED_OFFERS = 3;

interface Candidate {
  event: EventOf<'before-command'>;
  settings: Settings;
  publications: Publication[];
  change: Change;
}

/** Offers or runs a model's scan of each change. */
export async function scanGate(
  event: EventOf<'before-command'>,
  settings: Settings,
  { publications, changes }: Publishing,
  gaps: Gap[],
): Promise<Reply | undefined> {
  // Every repository is asked about in one go, so that the retry passes for all.
  const replies = changes.map((change) =>
    attempt(gaps, { check: 'by a second model', subject: change.label, scope: change.root }, () =>
      offerOrScan({ event, settings, publications, change }),
    ),
  );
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
  const memory = new Memory(change.root);
  const standings = await memory.standingOf({ ...change, files }, 'security');
  const recently = Date.now() - settings.config.autoSkills.security.cooldownMinutes * MINUTE_MS;
  // What was said at a commit is no answer for its push.
  const earlier = offers.filter((made) => reach === 'local' || made.reach === 'remote');
  const lastAnswer = Math.max(recently, memory.lastReviewAt('security'));
  const ignored = earlier.filter(({ madeAt, declined }) => !declined && madeAt > lastAnswer);
  const step = gateStep({
    unscanned: standings.some(({ isReviewed }) => !isReviewed),
    offered: earlier.some((made) => made.changeId === id),
    coolingDown: declinedAt[reach] > recently || ignored.length >= MAX_IGNORED_OFFERS,
    hasModel: offer.model !== undefined,
    mode: offer.mode,
  });

  switch (step) {
    case 'offer': {
      // Stored before the hold is sent: a hold that could not be remembered would come back on every retry.
      await updateProjectMemory(change.root, (record) =>
        record.offers.unshift({ changeId: id, madeAt: Date.now(), declined: false, reach }),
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

async function scanNow({ event, settings }: Candidate, model: string): Promise<Reply | undefined> {
  const [{ runAutomatically }, { forAgent }] = await Promise.all([
    import('../offers/automatic.ts'),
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
  const agent =
    report && hasClaims(report)
      ? { effect: 'inform' as const, text: `${AUTO_SKILLS.security}: ${forAgent(report)}` }
      : undefined;
  return (agent ?? notice) ? { agent, user: notice } : undefined;
}

import path from 'node:path';
import { AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import { count, oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import { type EventOf, hold, type Reply } from '../../hosts/kit/events.ts';
import type { Change } from '../../repo/git/change.ts';
import { checkoutOf } from '../../repo/git/checkout.ts';
import type { Publication } from '../../repo/shell/publications.ts';
import type { Publishing } from '../gate/command.ts';
import { attempt, type Gap } from '../gate/outcome.ts';
import { noModelHint, offerOf } from '../offers/offer.ts';
import { longPauseLine } from '../offers/past-offers.ts';
import type { HookRun } from '../offers/run-review.ts';
import { type DueScan, findDueScan, noteScanOffer, unscannedFiles } from '../offers/scan-offers.ts';
import type { OfferContext } from '../offers/settle.ts';
import { describePublications, operationOf, reachOf } from '../triggers/security.ts';
import SCAN_OFFER from './messages/scan-offer.md';
import { combineReplies, tellUser } from './replies.ts';

type Context = OfferContext & { event: EventOf<'before-command'> };

/** Offers or runs a model's scan of each change. */
export async function scanGate(
  context: Context,
  { publications, changes }: Publishing,
  gaps: Gap[],
): Promise<Reply | undefined> {
  // Every repository is asked about in one go, so that the retry passes for all.
  const replies = changes.map((change) =>
    attempt(gaps, { check: 'by a second model', subject: change.label, scope: change.root }, () =>
      offerOrScan(context, publications, change),
    ),
  );
  return combineReplies(...(await Promise.all(replies)));
}

async function offerOrScan(
  context: Context,
  publications: Publication[],
  change: Change,
): Promise<Reply | undefined> {
  const { event, settings } = context;
  const offer = offerOf(settings, 'security', change.root);
  const unscanned = offer ? await unscannedFiles(change) : [];
  if (!offer || unscanned.length === 0) return undefined;
  const { mode, model } = offer;
  if (!model) return noModelHint();

  const operation = operationOf(publications);
  if (mode === 'auto') {
    const isByAnswer = settings.config.autoSkills.security.mode !== 'auto';
    const { runAutomatically } = await import('../offers/automatic.ts');
    const result = await runAutomatically({ ...runOf(context, change, operation), models: [model] });
    return (await import('./review-replies.ts')).replyToAutomaticScan(result, operation, isByAnswer);
  }

  const reach = reachOf(publications);
  const due = await findDueScan({ change, unscanned, reach, sessionId: event.sessionId }, settings.config);
  return due && makeOffer(context, publications, due, model);
}

async function makeOffer(
  context: Context,
  publications: Publication[],
  due: DueScan,
  model: string,
): Promise<Reply | undefined> {
  const { describeMaterial, settleInDialog } = await import('../offers/settle.ts');
  const { change, unscanned, waiting } = due;
  const operation = operationOf(publications);
  const files = count(new Set(unscanned.map((file) => file.path)).size, 'file');
  const forAgent = fill(SCAN_OFFER, {
    operations: describePublications(publications),
    model: oneLine(model),
  });
  const earlier = waiting.length > 0 ? ` and ${count(waiting.length, 'earlier one')}` : '';
  const { root } = checkoutOf(change.root);
  const where = root === checkoutOf(context.event.cwd).root ? '' : ` in ${path.basename(root)}`;
  const settled = await settleInDialog(
    context,
    {
      skill: 'security',
      root: change.root,
      model,
      action: `Scan this ${operation}${earlier}${where} for security flaws`,
      ...describeMaterial([...change.files, ...waiting.flatMap((commit) => commit.files)]),
      forAgent,
    },
    runOf(
      context,
      change,
      operation,
      waiting.map(({ id }) => id),
    ),
  );

  switch (settled.type) {
    case 'cancelled':
      return undefined;
    case 'unasked':
      // Stored before the hold is sent: a hold that could not be remembered would come back on every retry.
      await noteScanOffer(due, 'unanswered');
      return combineReplies(
        {
          skill: AUTO_SKILLS.security,
          ...hold(
            `Sidecar: ${operation} held once, so that the agent can offer you a scan of ${files}`,
            forAgent,
          ),
        },
        tellUser(settled.notice),
      );
    case 'declined':
      await noteScanOffer(due, 'declined');
      return tellUser(settled.notice, longPauseLine(due.reach, change.root, context.settings.config));
    case 'reviewed':
    case 'failed':
      if (settled.type === 'reviewed') await noteScanOffer(due, 'accepted');
      return (await import('./review-replies.ts')).replyToAgreedScan(settled, operation);
  }
}

function runOf(
  { event, settings }: Context,
  { root }: Change,
  operation: string,
  alongWith?: string[],
): Omit<HookRun, 'models'> {
  return {
    trigger: 'security',
    subject: `this ${operation}`,
    sessionId: event.sessionId,
    kind: 'security',
    target: { kind: 'command', command: event.command, root, alongWith },
    project: event.cwd,
    timeoutSeconds: settings.config.autoSkills.security.timeoutSeconds,
  };
}

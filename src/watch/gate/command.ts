import type { Config } from '../../base/config/schema.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { EventOf } from '../../hosts/kit/events.ts';
import { addedText, type Change, changeId } from '../../repo/git/change.ts';
import { onePerRepository } from '../../repo/git/published.ts';
import { readMessages } from '../../repo/shell/messages.ts';
import { type Publication, readPublishingScript } from '../../repo/shell/publications.ts';
import { markOnce } from '../session/marks.ts';
import { operationOf } from '../triggers/security.ts';
import { recordQuestion } from './holds.ts';
import ALLOWED from './messages/allowed.md';
import POSSIBLE from './messages/possible.md';
import PUSH_ALONE from './messages/push-alone.md';
import SECRET from './messages/secret.md';
import { FOR_SECRETS, type Gap, type Hold, type Outcome, outcomeOf } from './outcome.ts';
import { predict, type Prediction } from './predict.ts';
import { findSecretsIn, heldLine, idsOf, nameHits, reportHits } from './secrets.ts';

const MAY_PUBLISH = /\b(commit|push)\b/i;

/** What a command would publish, as far as it could be worked out. */
export interface Publishing {
  publications: Publication[];
  /** One for each repository. */
  changes: Change[];
}

type BeforeCommand = EventOf<'before-command'>;

/** The secret scan of a shell command. It needs git and nothing else: no skill, extension or state folder. */
export async function checkCommand(
  event: BeforeCommand,
  config: Config,
): Promise<{ outcome: Outcome; publishing: Publishing }> {
  const gaps: Gap[] = [];
  const { publications, isComplete } = readPublishingScript(event.command, event.cwd);
  if ((!isComplete || event.isPartlyRead) && MAY_PUBLISH.test(event.command)) {
    const remedy = 'Run each commit or push as a plain command to have it checked.';
    const reason = 'part of it could not be parsed';
    gaps.push({ check: FOR_SECRETS, subject: 'this command', reason, remedy, scope: event.command });
  }

  const predictions = await Promise.all(publications.map((publication) => predict(publication, gaps)));
  const changes = onePerRepository(predictions.flatMap((prediction) => prediction.changes));
  const messages = publications.length > 0 ? [messagesOf(event)] : [];
  const { hits, newlyAllowed } = await findSecretsIn([...changes, ...messages], config, gaps);
  let hold: Hold | undefined =
    hits.length > 0
      ? {
          effect: 'deny',
          line: heldLine(hits, operationOf(publications)),
          text: fill(SECRET, { hits: await reportHits(hits) }),
        }
      : ((await holdForPossible(event, predictions, config)) ?? holdForBlindStep(event, predictions, gaps));

  if (!hold && newlyAllowed.length > 0) {
    hold = {
      effect: 'confirm',
      text: fill(ALLOWED, { hits: await reportHits(newlyAllowed), ids: idsOf(newlyAllowed) }),
    };
    const secrets = newlyAllowed.map(({ valueId }) => valueId);
    await recordQuestion(event.command, secrets);
  }
  return { outcome: outcomeOf(hold, gaps), publishing: { publications, changes } };
}

/** The messages, titles and descriptions that the command itself spells out. */
function messagesOf({ command, cwd }: BeforeCommand): Change {
  const files = readMessages(command, cwd).map((text) => addedText('(the message)', text));
  return { root: cwd, label: 'its messages', files };
}

async function holdForPossible(
  { command, cwd }: BeforeCommand,
  predictions: Prediction[],
  config: Config,
): Promise<Hold | undefined> {
  const possible = onePerRepository(predictions.flatMap((prediction) => prediction.possible));
  // A step such as `sed -i` may write a part of the command itself into a file.
  if (predictions.some(({ blindStep }) => blindStep))
    possible.push({ root: cwd, label: 'command', files: [addedText('(the command)', command)] });
  // Files that cannot be scanned are no gap here, since nothing says that they will be published.
  const { hits } = await findSecretsIn(possible, config, []);
  return hits.length > 0
    ? {
        effect: 'deny',
        line: `Sidecar: ${nameHits(hits)} might be published, command held`,
        text: fill(POSSIBLE, { hits: await reportHits(hits) }),
      }
    : undefined;
}

/** Asks once for the push as a command of its own. If the agent insists, the push runs and is told as a gap. */
function holdForBlindStep(event: BeforeCommand, predictions: Prediction[], gaps: Gap[]): Hold | undefined {
  const blind = predictions.find(({ blindStep }) => blindStep);
  if (!blind?.blindStep) return undefined;
  const step = oneLine(blind.blindStep, 60);
  // The step's first word and the outgoing commits, so that a retry with other arguments is not held again.
  const scope = [
    step.split(' ', 1),
    blind.changes.map(({ root }) => root),
    blind.changes.map(outgoingId),
  ].join();
  if (markOnce(event, ['blind step', scope]) === 'first')
    return {
      effect: 'deny',
      line: `Sidecar: the push cannot be checked after \`${step}\`, command held once`,
      text: fill(PUSH_ALONE, { step }),
    };
  gaps.push({
    check: FOR_SECRETS,
    subject: `what \`${step}\` adds to the push`,
    reason: 'both run in one command',
    remedy: 'Run the push as a command of its own to have it checked.',
    scope,
  });
  return undefined;
}

/** Leaves out the commits that are yet to be made, which may differ on every try. */
function outgoingId(change: Change): string {
  return changeId({ ...change, files: change.files.filter(({ commit }) => commit) });
}

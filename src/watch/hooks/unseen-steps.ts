import type { Settings } from '../../base/config/load.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import { type Conversation, hold, type Reply } from '../../hosts/kit/events.ts';
import type { Change } from '../../repo/git/change.ts';
import { writersBefore } from '../../repo/git/possible.ts';
import { Memory } from '../../review/memory/memory.ts';
import type { Publishing } from '../gate/command.ts';
import { attempt, type Gap } from '../gate/outcome.ts';
import { offerOf } from '../offers/offer.ts';
import { markOnce } from '../session/marks.ts';
import COMMIT_ALONE from './messages/commit-alone.md';

// In `git stash pop && git commit -a`, neither a model nor the memory of findings gets to see what the first step adds.
// The secret scan does, right after the command.

const BRINGS_BACK_CODE = /^(git|patch)\b/;

/** Asks once for the commit on its own if a step could bring back code with a serious finding. Otherwise notes the gap. */
export async function holdForUnseenSteps(
  conversation: Conversation,
  settings: Settings,
  { publications, changes }: Publishing,
  gaps: Gap[],
): Promise<Reply | undefined> {
  const steps = publications.flatMap(writersBefore).map(({ name }) => oneLine(name, 60));
  const gapOf = (check: string, step: string) => ({
    check,
    subject: `what \`${step}\` adds to the commit`,
    reason: 'both run in one command',
    remedy: 'Run the commit as a command of its own to have it checked.',
  });

  const step = steps.find((name) => BRINGS_BACK_CODE.test(name));
  if (step) {
    const gap = gapOf('for open findings', step);
    const onRecord = () => Promise.all(changes.map(({ root }) => new Memory(root).hasSeriousOnRecord()));
    if ((await attempt(gaps, gap, onRecord))?.includes(true)) {
      if (markOnce(conversation, ['unseen step', step, ...changes.map(({ root }) => root)]) === 'first')
        return hold(
          `Sidecar: the commit cannot be checked after \`${step}\`, command held once`,
          fill(COMMIT_ALONE, { step }),
        );
      gaps.push(gap);
    }
  }
  const isScannedUnasked = ({ root }: Change) => {
    const offer = offerOf(settings, 'security', root);
    return offer?.mode === 'auto' && offer.model !== undefined;
  };
  if (steps.length > 0 && changes.some(isScannedUnasked))
    gaps.push(...steps.map((name) => gapOf('by a second model', name)));
  return undefined;
}

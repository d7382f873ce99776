import { digest } from '../../../src/watch/digest/digest.ts';
import { LoopWatcher } from '../../../src/watch/replay/loops.ts';
import { withPrompts } from '../../support/tool-uses.js';

export const times = (amount, make) => Array.from({ length: amount }, (_, index) => make(index));

/** A string among the steps is a prompt. */
export const activitiesOf = (...steps) => withPrompts(steps).flatMap(digest);

/** The evidence of each alarm that these steps raise. */
export function alarmsIn(...steps) {
  const watcher = new LoopWatcher({ attemptThreshold: 5 });
  const loops = withPrompts(steps).map((step) => watcher.add(step, undefined));
  return loops.filter((loop) => loop?.isNew).map(({ evidence }) => evidence);
}

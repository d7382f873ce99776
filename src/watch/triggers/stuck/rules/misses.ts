import type { Situation } from '../history.ts';
import { describeEdits, type Match } from './match.ts';

/** As in hooks/misses.sh. */
const MISSES = 3;

export function missedEdits({ latest, misses }: Situation): Match | undefined {
  const onFile = misses.filter(({ miss }) => latest?.type === 'miss' && miss.file === latest.file);
  const inARow = onFile.flatMap(({ miss, isOvercome }) => (isOvercome ? [] : miss));
  if (inARow.length < MISSES) return undefined;
  return {
    // From the file's first miss, so that one awkward file is one loop.
    since: onFile[0]?.miss.time ?? 0,
    evidence: `${describeEdits(inARow)} could not be applied, since their text did not match`,
  };
}

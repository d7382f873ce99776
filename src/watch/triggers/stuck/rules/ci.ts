import type { Situation } from '../history.ts';
import type { Match } from './match.ts';

const FAILED_PUSHES = 3;

export function failingCi({ latest, ciFailures }: Situation): Match | undefined {
  const [first] = ciFailures;
  if (!first || ciFailures.at(-1) !== latest || ciFailures.length < FAILED_PUSHES) return undefined;
  return { since: first.time, evidence: `CI failed on ${ciFailures.length} pushes in a row` };
}

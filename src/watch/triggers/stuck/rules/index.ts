import type { LoopKind } from '../../../../tasks/store/run.ts';
import type { Situation } from '../history.ts';
import { changingFailures, printedFailure, returningFailure, sameFailure, undoneEdits } from './checks.ts';
import { failingCi } from './ci.ts';
import { repeatedComplaints, samePastedError } from './complaints.ts';
import type { Match } from './match.ts';
import { missedEdits } from './misses.ts';

/** Each signal of a loop. The first that matches describes it, so the most specific comes first. */
export const RULES: { kind: LoopKind; find: (situation: Situation) => Match | undefined }[] = [
  { kind: 'check', find: printedFailure },
  { kind: 'check', find: sameFailure },
  { kind: 'check', find: undoneEdits },
  { kind: 'check', find: returningFailure },
  { kind: 'check', find: changingFailures },
  { kind: 'user', find: samePastedError },
  { kind: 'user', find: repeatedComplaints },
  { kind: 'edits', find: missedEdits },
  { kind: 'ci', find: failingCi },
];

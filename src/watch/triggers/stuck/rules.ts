import path from 'node:path';
import { count, oneLine } from '../../../base/text/plain.ts';
import type { Edit } from '../../activity/activity.ts';
import { type Attempt, isSameFailure, oncePerEdit } from './attempt.ts';

/** What is known when a check has just failed. */
export interface Situation {
  latest: Attempt;
  /** The unresolved attempts at the same check or failure, `latest` included. */
  related: Attempt[];
  /** The failed attempts since a check last passed or improved, `latest` included. */
  sinceLastSuccess: Attempt[];
  edits: Edit[];
  attemptThreshold: number;
}

export interface LoopMatch {
  attempts: Attempt[];
  /** What the loop's id is made from. It does not change while the loop goes on. */
  identity: string[];
  evidence: string;
}

const SURVIVED_EDITS = 3;
/** With fewer failures, a revert is usually the agent testing whether the check failed before its change. */
const MIN_ATTEMPTS_WITH_UNDO = 3;
const MAX_COMMAND_LENGTH = 80;
const MAX_FILES_NAMED = 3;

/** The first rule that matches describes the loop, so the most specific comes first. */
export const RULES: ((situation: Situation) => LoopMatch | undefined)[] = [
  sameFailure,
  undoneEdits,
  noSuccess,
];

function sameFailure({ latest, related, edits }: Situation): LoopMatch | undefined {
  const attempts = oncePerEdit(related.filter((attempt) => isSameFailure(attempt, latest)));
  if (attempts.length <= SURVIVED_EDITS) return undefined;
  const kind = latest.failure.kind ?? 'error';
  return {
    attempts,
    identity: latest.failure.errors,
    evidence: `${failures(attempts)} with the same ${kind} across ${describe(editsBetween(attempts, edits))}`,
  };
}

function undoneEdits({ related, edits }: Situation): LoopMatch | undefined {
  const attempts = oncePerEdit(related);
  if (attempts.length < MIN_ATTEMPTS_WITH_UNDO) return undefined;
  const [previous = 0, current] = attempts.slice(-2).map(({ editCount }) => editCount);
  // The edit just before the first failure may be the one that the agent has now come back to.
  const tried = edits.slice(Math.max(0, (attempts[0]?.editCount ?? 0) - 1), previous);
  const undoing = edits.slice(previous, current).filter((edit) => undoes(edit, tried));
  if (undoing.length === 0) return undefined;
  return {
    attempts,
    identity: ['undo'],
    evidence: `${failures(attempts)} while edits${toFiles(undoing)} undid each other`,
  };
}

function noSuccess({ sinceLastSuccess, edits, attemptThreshold }: Situation): LoopMatch | undefined {
  const attempts = oncePerEdit(sinceLastSuccess);
  if (attempts.filter(({ editCount }) => editCount > 0).length < attemptThreshold) return undefined;
  const made = editsBetween(attempts, edits);
  return {
    attempts,
    identity: ['no success'],
    evidence: `${failures(attempts)} with no success${made.length > 0 ? ` across ${describe(made)}` : ''}`,
  };
}

function undoes(edit: Edit, tried: Edit[]): boolean {
  const earlier = tried.filter(({ file }) => file === edit.file).flatMap(({ swaps }) => swaps);
  return edit.swaps.some(({ from, to }) =>
    from === undefined
      ? earlier.at(-1)?.to !== to && earlier.some((swap) => swap.from === undefined && swap.to === to)
      : earlier.some((swap) => swap.from === to && swap.to === from),
  );
}

function editsBetween(attempts: Attempt[], edits: Edit[]): Edit[] {
  return edits.slice(attempts[0]?.editCount, attempts.at(-1)?.editCount);
}

function failures(attempts: Attempt[]): string {
  const commands = attempts.map(({ run }) => run.command);
  // The shortest spelling is the one with the fewest pipes and flags.
  const shortest = commands.reduce((best, command) => (command.length < best.length ? command : best));
  const names = new Set(attempts.map(({ run }) => run.checks.at(-1)?.name));
  const others = names.size > 1 ? ' and other checks' : '';
  return `\`${oneLine(shortest, MAX_COMMAND_LENGTH)}\`${others} failed ${count(attempts.length, 'time')}`;
}

function describe(edits: Edit[]): string {
  return count(edits.length, 'edit') + toFiles(edits);
}

function toFiles(edits: Edit[]): string {
  const names = [...new Set(edits.flatMap(({ file }) => (file ? oneLine(path.basename(file)) : [])))];
  if (names.length === 0) return '';
  const more = names.length - MAX_FILES_NAMED;
  return ` to ${names.slice(0, MAX_FILES_NAMED).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}

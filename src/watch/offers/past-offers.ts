import path from 'node:path';
import type { Config } from '../../base/config/schema.ts';
import { formatDuration, HOUR_MS } from '../../base/text/duration.ts';
import { claudeFrontEnd } from '../../hosts/claude/front-end.ts';
import { checkoutOf } from '../../repo/git/checkout.ts';
import { Memory } from '../../review/memory/memory.ts';
import { type PastOffers, reviewPauseMs, scanPauseMs } from '../triggers/pacing.ts';
import { readProjectMemory, updateProjectMemory } from './project-memory.ts';

// What has been offered in a project, and the pauses that follow from it.

/** Each occasion for an offer, and what the user calls it. */
const OCCASIONS = { local: 'commits', remote: 'pushes', review: 'finished work', plan: 'plans' };
type Occasion = keyof typeof OCCASIONS;

export function pastOffersIn(folder: string): PastOffers {
  return readProjectMemory(keyOf(folder));
}

export function updatePastOffers(folder: string, change: (past: PastOffers) => void): Promise<void> {
  return updateProjectMemory(keyOf(folder), change);
}

export function noteReviewOffer(
  folder: string,
  offer: { skill: 'review' | 'plan'; sessionId: string; accepted: boolean },
): Promise<void> {
  return updatePastOffers(folder, (past) =>
    (past.reviewOffers ??= []).unshift({ ...offer, madeAt: Date.now() }),
  );
}

/** Ends the pauses, and the wait for more finished work. */
export function forgetOffers(folder: string): Promise<void> {
  const none: PastOffers = { offers: [], reviewOffers: [], declinedAt: { local: 0, remote: 0 } };
  return updatePastOffers(folder, (past) => Object.assign(past, none));
}

export function pauseLeftMs(
  occasion: Occasion,
  folder: string,
  config: Config,
  past = pastOffersIn(folder),
): number {
  const kind = { local: 'security', remote: 'security', review: 'code', plan: 'plan' }[occasion];
  const { cooldownMinutes } = config.autoSkills.security;
  const clock = { now: Date.now(), lastReviewAt: new Memory(folder).lastReviewAt(kind), cooldownMinutes };
  return occasion === 'review' || occasion === 'plan'
    ? reviewPauseMs(past, occasion, clock)
    : scanPauseMs(past, occasion, clock);
}

/** The time left of each pause, by what it pauses. */
export function pausesIn(folder: string, config: Config): Record<string, number> {
  const occasions = Object.keys(OCCASIONS) as Occasion[];
  const pauses = occasions.map(
    (occasion) => [OCCASIONS[occasion], pauseLeftMs(occasion, folder, config)] as const,
  );
  return Object.fromEntries(pauses.filter(([, leftMs]) => leftMs > 0));
}

/** A line for the user if their decline has begun a pause so long that the silence could pass for a check. */
export function longPauseLine(occasion: Occasion, folder: string, config: Config): string | undefined {
  // A declined scan also pauses the offers for commits and for finished work.
  const affected = new Set<Occasion>(
    occasion === 'local' || occasion === 'remote' ? [occasion, 'local', 'review'] : [occasion],
  );
  const pauses = [...affected].map((each) => ({
    what: OCCASIONS[each],
    leftMs: pauseLeftMs(each, folder, config),
  }));
  const long = pauses.filter(({ leftMs }) => leftMs > HOUR_MS);
  if (long.length === 0) return undefined;
  const what = long.map((pause) => pause.what).join(' or ');
  const longest = Math.max(...long.map(({ leftMs }) => leftMs));
  return `Sidecar: no offers for ${what} here for ${formatDuration(longest)}. To end that: sidecar auto-skills --ask`;
}

/**
 * A project's worktrees share the record of its main one. Headless runs have their own: nobody can say yes there, and
 * that must not pause the offers to a person.
 */
function keyOf(folder: string): string {
  const { repository } = checkoutOf(folder);
  const root = path.basename(repository) === '.git' ? path.dirname(repository) : repository;
  return claudeFrontEnd() === 'headless' ? `${root} headless` : root;
}

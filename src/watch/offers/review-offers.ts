import type { Config } from '../../base/config/schema.ts';
import { Memory } from '../../review/memory/memory.ts';
import { type Clock, isReviewPaused, linesWorthAReview } from '../triggers/pacing.ts';
import { homeOfOffers, readProjectMemory, updateProjectMemory } from './project-memory.ts';

// The pacing rules for finished work and plans, applied to what a project remembers.

type Skill = 'review' | 'plan';

export function clockFor(root: string, kind: string, { autoSkills }: Config): Clock {
  const { cooldownMinutes } = autoSkills.security;
  return { now: Date.now(), lastReviewAt: new Memory(root).lastReviewAt(kind), cooldownMinutes };
}

export function isOfferPaused(skill: Skill, root: string, config: Config): boolean {
  const clock = clockFor(root, skill === 'plan' ? 'plan' : 'code', config);
  return isReviewPaused(readProjectMemory(homeOfOffers(root)), skill, clock);
}

export function linesToWaitFor(root: string): number {
  return linesWorthAReview(readProjectMemory(homeOfOffers(root)), Date.now());
}

export function noteReviewOffer(skill: Skill, root: string, accepted: boolean): Promise<void> {
  return updateProjectMemory(homeOfOffers(root), (memory) =>
    (memory.reviewOffers ??= []).unshift({ skill, madeAt: Date.now(), accepted }),
  );
}

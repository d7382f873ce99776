import type { LoopKind } from '../../tasks/store/run.ts';
import type { Activity } from '../activity/activity.ts';
import { History } from './stuck/history.ts';
import { RULES } from './stuck/rules/index.ts';

export interface Loop {
  kind: LoopKind;
  evidence: string;
  /** The time of its first evidence, and of its latest. Matches that overlap are one loop, whichever rules made them. */
  since: number;
  seenAt: number;
  /** The call or prompt that last showed the loop. */
  toolUseId: string;
  /** Whether it has ended since, as with a pass, progress, or an edit that applied. */
  isOver: boolean;
}

interface Options {
  attemptThreshold: number;
}

/** The loop that the agent is in after these activities. */
export function findLoop(activities: Activity[], options: Options): Loop | undefined {
  const loop = findLastLoop(activities, options);
  return loop?.isOver ? undefined : loop;
}

/** The loop that was seen last in these activities, even if it is over. */
export function findLastLoop(activities: Activity[], { attemptThreshold }: Options): Loop | undefined {
  const history = new History(attemptThreshold);
  let last: (Pick<Loop, 'kind' | 'evidence' | 'since'> & { shownBy: Activity }) | undefined;
  for (const activity of activities) {
    history.add(activity);
    if (!showsFault(activity)) continue;
    const matches = RULES.flatMap(({ kind, find }) => {
      const match = find(history);
      return match ? { ...match, kind } : [];
    });
    const [best] = matches;
    if (!best) continue;
    const start = Math.min(...matches.map(({ since }) => since));
    const since = last && start <= last.shownBy.time ? Math.min(last.since, start) : start;
    last = { ...best, since, shownBy: activity };
  }
  if (!last) return undefined;
  const { shownBy, ...loop } = last;
  return { ...loop, seenAt: shownBy.time, toolUseId: shownBy.id, isOver: !history.isUnresolved(shownBy) };
}

/** Whether all of the loop's evidence is newer than that of the loops already reported. */
export function isNewLoop({ since }: Loop, reportedUpTo = -Infinity): boolean {
  return since > reportedUpTo;
}

export function showsFault(activity: Activity): boolean {
  if (activity.type === 'complaint') return activity.kinds.some((kind) => kind !== 'solved');
  return activity.type === 'run' ? activity.failure !== undefined : activity.type !== 'edit';
}

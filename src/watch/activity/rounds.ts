import type { Activity, Run } from './activity.ts';
import { MAX_BYTES, recordText } from './record-text.ts';

// A loop that shows in the user's prompts or in CI has long rounds. Each gets an equal share of the record, so that the
// latest cannot crowd out what was tried before.

const MAX_ROUNDS = 5;
const MAX_LOGS_PER_ROUND = 2;

/** Each round holds what was tried, and ends with the user's words about it. */
export function roundsWithUser(activities: Activity[]): string {
  return roundsText(activities, (_, previous) => previous.type === 'complaint');
}

/** Each round holds what was tried, the push, and the most telling views of its CI log. */
export function roundsInCi(activities: Activity[]): string {
  let hasFailed = false;
  return roundsText(activities, (activity, previous) => {
    hasFailed ||= isCiFailure(previous);
    const startsRound = hasFailed && activity.type === 'edit';
    if (startsRound) hasFailed = false;
    return startsRound;
  });
}

function roundsText(
  activities: Activity[],
  startsRound: (activity: Activity, previous: Activity) => boolean,
): string {
  const all: Activity[][] = [];
  for (const activity of activities.filter(isAboutTheCode)) {
    const round = all.at(-1);
    const previous = round?.at(-1);
    if (!round || !previous || startsRound(activity, previous)) all.push([activity]);
    else round.push(activity);
  }
  const rounds = all.slice(-MAX_ROUNDS);
  return rounds
    .map(
      (round, index) =>
        `## Round ${index + 1}\n\n${recordText(withBestLogs(round), MAX_BYTES / rounds.length)}`,
    )
    .join('\n\n');
}

function isAboutTheCode(activity: Activity): boolean {
  return (
    activity.type !== 'run' || activity.isCheck || Boolean(activity.ci ?? activity.effects?.includes('push'))
  );
}

/** An agent looks at one log through many filters. Those that name a cause come first, then the longest. */
function withBestLogs(round: Activity[]): Activity[] {
  const worth = ({ failure }: Run) => (failure?.isSpecific ? MAX_BYTES : 0) + (failure?.output.length ?? 0);
  const best: Activity[] = round
    .filter(isCiFailure)
    .sort((a, b) => worth(b) - worth(a))
    .slice(0, MAX_LOGS_PER_ROUND);
  return round.filter((activity) => !isCiFailure(activity) || best.includes(activity));
}

function isCiFailure(activity: Activity): activity is Run & { ci: 'failed' } {
  return activity.type === 'run' && activity.ci === 'failed';
}

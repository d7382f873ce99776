import { writeWatchList } from '../../team/watch-list.ts';
import { changeLines, type Report } from '../plan/report.ts';
import { syncTeamSkills } from '../skill-copies/sync.ts';

export type Spread = Pick<Report, 'changes' | 'warnings'>;

/** After any change to the skills: brings the hosts' copies and the hooks in line. */
export async function spreadSkills(): Promise<Spread> {
  const results = await syncTeamSkills();
  await writeWatchList();
  return {
    changes: results.flatMap(({ changes }) => changes),
    warnings: results.flatMap(({ warnings }) => warnings),
  };
}

export function spreadLines({ changes, warnings }: Spread, dryRun = false): string[] {
  return [...changeLines(changes, dryRun), ...warnings];
}

import fs from 'node:fs';
import path from 'node:path';
import type { HostName } from '../../hosts/installers.ts';
import { type Place, recordedPlaces } from '../../hosts/kit/record.ts';
import type { Plan } from '../plan/plan.ts';
import type { Changes } from '../plan/report.ts';
import { syncShippedCopies } from './shipped.ts';
import { dependentInstalls, targetsIn, teamCopies, whyNotCopied, type Withdrawal } from './targets.ts';
import { folderChange, syncTeamCopy } from './team.ts';

/**
 * Brings every host's copies of skills up to date: the shipped skills, the user's and those of trusted projects.
 * `plans` are the installs and uninstalls that have just run or, in a dry run, that would run.
 */
export async function syncSkillCopies(
  plans: Plan[] = [],
  dryRun = false,
  withdrawal?: Withdrawal,
): Promise<(Changes & { host: HostName })[]> {
  const results = [];
  const launch = plans[0]?.request.launch;
  // The shipped copies depend only on which hosts have sidecar, so only an install or an uninstall changes them.
  if (launch && !dryRun)
    for (const { host, project } of dependentInstalls())
      results.push({ host, ...(await syncShippedCopies({ action: 'install', host, launch, project })) });
  for (const copy of teamCopies(placesAfter(plans), withdrawal))
    results.push({ host: copy.host, ...(await syncTeamCopy(copy, dryRun)) });
  return results;
}

/** The copies that a new skill called `name` would get, or the `blockers` that keep it from getting any. */
export function previewSkillCopies(name: string, project?: string): Changes & { blockers: string[] } {
  const targets = targetsIn(recordedPlaces(), project);
  const blockers = whyNotCopied(name, targets, project);
  const folders = blockers.length > 0 ? [] : targets.map(({ dir }) => path.join(dir, name));
  const taken = folders.filter((folder) => fs.existsSync(folder));
  return {
    changes: folders
      .filter((folder) => !taken.includes(folder))
      .map((folder) => folderChange(folder, 'create')),
    warnings: taken.map((folder) => `${folder} exists, and would be left alone.`),
    blockers,
  };
}

function placesAfter(plans: Plan[]): Place[] {
  const others = recordedPlaces().filter(
    ({ host, dir }) => !plans.some(({ place }) => place.host === host && place.dir === dir),
  );
  return [
    ...others,
    ...plans.filter(({ request }) => request.action === 'install').map(({ place }) => place),
  ];
}

import { messageOf } from '../../base/errors.ts';
import { isFolder } from '../../base/files/folders.ts';
import { HOSTS, isHostName, placeLabel } from '../../hosts/installers.ts';
import type { Launch } from '../../hosts/kit/launch.ts';
import { recordedPlaces } from '../../hosts/kit/record.ts';
import { applyPlan } from '../plan/apply.ts';
import { changesFile, createPlan, type Request } from '../plan/plan.ts';
import { changeOf, type SkillChanges } from '../plan/report.ts';

/** A host that loads other hosts' skills needs its own copy of ours exactly while they have none. */
export async function refreshNeighbours(launch: Launch): Promise<SkillChanges[]> {
  const results: SkillChanges[] = [];
  for (const { host, scope, dir } of recordedPlaces()) {
    if (!isHostName(host) || !('skillsDirBeside' in HOSTS[host])) continue;
    const project = scope === 'project' ? dir : undefined;
    if (project === undefined ? dir !== HOSTS[host].userDir() : !isFolder(project)) continue;
    results.push(await refresh({ action: 'install', host, launch, project }));
  }
  return results;
}

async function refresh(request: Request): Promise<SkillChanges> {
  const { host, project } = request;
  try {
    const plan = createPlan(request);
    // Its hooks and its server stay wired as they are.
    const steps = plan.steps.filter((step) => step.managed.isWhole && changesFile(step));
    if (steps.length > 0) await applyPlan({ ...plan, steps });
    return { host, changes: steps.map(changeOf), warnings: [] };
  } catch (error) {
    const warning = `The skills of ${placeLabel(host, project)} were not refreshed. ${messageOf(error)}`;
    return { host, changes: [], warnings: [warning] };
  }
}

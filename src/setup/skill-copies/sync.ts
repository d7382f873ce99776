import path from 'node:path';
import { messageOf } from '../../base/errors.ts';
import { HOSTS, isHostName } from '../../hosts/installers.ts';
import { type Place, recordedPlaces } from '../../hosts/kit/record.ts';
import type { CustomSkill } from '../../team/skills/catalog.ts';
import { isIn } from '../plan/managed-files.ts';
import type { SkillChanges } from '../plan/report.ts';
import { type Destination, syncCopy } from './copy.ts';
import { readSkillFolder } from './folder.ts';
import { recordedCopies } from './ledger.ts';
import { checkName } from './names.ts';
import { wantedSkills } from './targets.ts';

/** Gives each wired host a copy of the user's and the trusted projects' skills, and takes back those no longer due. */
export async function syncTeamSkills({ places = recordedPlaces(), dryRun = false } = {}): Promise<
  SkillChanges[]
> {
  const results: SkillChanges[] = [];
  for (const { skill, ...destination } of dueCopies(places)) {
    const { host, folder } = destination;
    try {
      if (skill) checkName(skill.name);
      const change = await syncCopy(destination, skill && readSkillFolder(skill.path), dryRun);
      if (change)
        results.push({ host, changes: [{ file: folder, holds: 'skill', change, diff: '' }], warnings: [] });
    } catch (error) {
      // One skill must not hold up the others, or an install.
      results.push({ host, changes: [], warnings: [`Left ${folder} alone. ${messageOf(error)}`] });
    }
  }
  return results;
}

/** Without a skill, the copy is to go. */
function dueCopies(places: Place[]): (Destination & { skill?: CustomSkill })[] {
  const targets = wantedSkills(places);
  const wanted = targets.flatMap(({ host, project, dir, skills = [] }) =>
    skills.map((skill) => ({ host, project, folder: path.join(dir, skill.name), skill })),
  );
  // Such as a host's second profile, which another environment selects.
  const outOfSight = [
    ...targets.filter(({ skills }) => !skills),
    ...places.filter(
      ({ host, scope, dir }) => scope === 'user' && isHostName(host) && dir !== HOSTS[host].userDir(),
    ),
  ];
  const unwanted = [...recordedCopies()]
    .map(([folder, { host, project }]) => ({ host, project, folder }))
    .filter(({ folder }) => !wanted.some((copy) => copy.folder === folder))
    .filter(({ folder }) => !outOfSight.some(({ dir }) => isIn(dir, folder)));
  return [...unwanted, ...wanted];
}

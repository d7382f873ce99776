import { loadSettings } from '../../base/config/load.ts';
import { trustedProjects } from '../../base/config/trust.ts';
import { unlessMisused } from '../../base/errors.ts';
import { type HostName, HOSTS } from '../../hosts/installers.ts';
import { currentLaunch } from '../../hosts/kit/launch.ts';
import type { Place } from '../../hosts/kit/record.ts';
import { type CustomSkill, listCustomSkills } from '../../team/skills/catalog.ts';
import { hostsInScope } from '../plan/choose-hosts.ts';
import { userWideRecordOf } from '../plan/plan.ts';

/** A host's folder of skills, user-wide or in a project. */
export interface Target {
  host: HostName;
  project?: string;
  dir: string;
}

export function targetsIn(places: Place[], project?: string): Target[] {
  const wired = hostsInScope(project).filter((host) =>
    places.some((place) => place.host === host && [HOSTS[host].userDir(), project].includes(place.dir)),
  );
  const ownDir = (host: HostName) => {
    const scope =
      project === undefined ? undefined : { dir: project, userWideRecord: userWideRecordOf(host) };
    return HOSTS[host].wiring(currentLaunch(), scope, []).skillsDir;
  };
  const filled = wired.flatMap((host) => ownDir(host) ?? []);
  return wired.flatMap((host) => {
    const installer = HOSTS[host];
    const dir = installer.skillsDirBeside ? installer.skillsDirBeside(filled, project) : ownDir(host);
    return dir === undefined ? [] : { host, project, dir };
  });
}

/** Each folder that should have copies, with its skills. Those are undefined while the config cannot be read. */
export function wantedSkills(places: Place[]): (Target & { skills?: CustomSkill[] })[] {
  return [undefined, ...trustedProjects()].flatMap((project) => {
    const settings = unlessMisused(() => loadSettings(project));
    const skills =
      settings &&
      listCustomSkills(settings).filter(
        ({ name, scope, trusted }) =>
          trusted &&
          scope === (project ? 'project' : 'user') &&
          settings.config.skills[name]?.enabled !== false,
      );
    return skills?.length === 0 ? [] : targetsIn(places, project).map((target) => ({ ...target, skills }));
  });
}

// Decides which host gets a copy of which skill, and in which folder.
import path from 'node:path';
import { loadSettings } from '../../base/config/load.ts';
import { trustedProjects, trustIn } from '../../base/config/trust.ts';
import { unlessUsageError } from '../../base/errors.ts';
import { isFolder } from '../../base/files/folders.ts';
import { type HostName, HOSTS, isHostName } from '../../hosts/installers.ts';
import { currentLaunch } from '../../hosts/kit/launch.ts';
import { type Place, recordedPlaces } from '../../hosts/kit/record.ts';
import { type CustomSkill, listCustomSkills } from '../../team/skills/catalog.ts';
import { hostsInScope, isOtherProfile } from '../plan/choose-hosts.ts';
import { isIn } from '../plan/folders.ts';
import { projectScope } from '../plan/plan.ts';
import { recordedCopies } from './ledger.ts';

/** A host's folder of skills, user-wide or in a project. */
interface Target {
  host: HostName;
  project?: string;
  dir: string;
}

export interface TeamCopy extends Omit<Target, 'dir'> {
  folder: string;
  /** Undefined for a copy that should be removed. */
  skill?: CustomSkill;
}

/** The copies that the user asked to have removed from a project: those of one skill, or all. */
export interface Withdrawal {
  project: string;
  name?: string;
}

/** Every copy of a user's or project's skill that should exist, after those that should be removed. */
export function teamCopies(places: Place[], withdrawal?: Withdrawal): TeamCopy[] {
  const trusted = trustedProjects();
  const targets = wantedSkills(places, trusted);
  const wanted = targets.flatMap(({ host, project, dir, skills = [] }) =>
    skills.map((skill) => ({ host, project, folder: path.join(dir, skill.name), skill })),
  );
  // We cannot tell what these folders should hold, so nothing is removed from them.
  const unknown = [...targets.filter(({ skills }) => !skills), ...places.filter(isOtherProfile)];
  // Trust also lapses by a pull or an unreadable file, so only the user's word or an uninstall takes these copies back.
  const awaitsTrust = (copy: TeamCopy) =>
    copy.project !== undefined &&
    !trusted.includes(copy.project) &&
    isWired(copy.host, places, copy.project) &&
    !isWithdrawn(copy, withdrawal);
  const unwanted = [...recordedCopies()]
    .map(([folder, { host, project }]) => ({ host, project, folder }))
    .filter(({ folder }) => !wanted.some((copy) => copy.folder === folder))
    .filter(({ folder }) => !unknown.some(({ dir }) => isIn(dir, folder)))
    .filter((copy) => !awaitsTrust(copy));
  return [...unwanted, ...wanted];
}

/** Installs in hosts that also read other hosts' skills. Each needs its own copies only while those hosts have none. */
export function dependentInstalls(): Omit<Target, 'dir'>[] {
  return recordedPlaces()
    .filter((place) => !isOtherProfile(place))
    .flatMap(({ host, scope, dir }) => {
      if (!isHostName(host) || !HOSTS[host].skillsDirIfNeeded) return [];
      if (scope === 'user') return [{ host }];
      return isFolder(dir) ? [{ host, project: dir }] : [];
    });
}

/** One message for each reason that no host would get the skill `name`. */
export function whyNotCopied(name: string, targets: Target[], project?: string): string[] {
  return [
    targets.length === 0 && 'Sidecar is not installed in any agent that could use it. Run: sidecar install',
    project &&
      trustIn(project) !== 'trusted' &&
      'The hosts get it once you trust the project. Run: sidecar trust',
    loadSettings(project).config.skills[name]?.enabled === false &&
      `It is switched off. Run: sidecar skills enable ${name}`,
  ].filter((reason) => typeof reason === 'string');
}

/** The skills folders that get copies in one scope: a project's, or the user-wide one. */
export function targetsIn(places: Place[], project?: string): Target[] {
  const wired = hostsInScope(project).filter((host) => isWired(host, places, project));
  const ownDir = (host: HostName) =>
    HOSTS[host].wiring(currentLaunch(), projectScope(host, project), []).skillsDir;
  const filled = wired.flatMap((host) => ownDir(host) ?? []);
  return wired.flatMap((host) => {
    const installer = HOSTS[host];
    const dir = installer.skillsDirIfNeeded ? installer.skillsDirIfNeeded(filled, project) : ownDir(host);
    return dir === undefined ? [] : { host, project, dir };
  });
}

function isWired(host: HostName, places: Place[], project?: string): boolean {
  return places.some((place) => place.host === host && [HOSTS[host].userDir(), project].includes(place.dir));
}

function isWithdrawn({ project, folder }: TeamCopy, withdrawal?: Withdrawal): boolean {
  if (!withdrawal || withdrawal.project !== project) return false;
  return withdrawal.name === undefined || withdrawal.name === path.basename(folder);
}

/** Each folder that should have copies, with its skills. `skills` is undefined if the config cannot be read. */
function wantedSkills(places: Place[], projects: string[]): (Target & { skills?: CustomSkill[] })[] {
  return [undefined, ...projects].flatMap((project) => {
    const settings = unlessUsageError(() => loadSettings(project));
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

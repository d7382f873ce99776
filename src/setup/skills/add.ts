import fs from 'node:fs';
import path from 'node:path';
import { loadSettings } from '../../base/config/load.ts';
import { configDir } from '../../base/config/paths.ts';
import { findProjectDir, PROJECT_FOLDER } from '../../base/config/project.ts';
import { trustIn } from '../../base/config/trust.ts';
import { UsageError } from '../../base/errors.ts';
import { recordedPlaces } from '../../hosts/kit/record.ts';
import { findRoot } from '../../repo/git/run.ts';
import { checkInside } from '../plan/plan.ts';
import { writeSkillFolder } from '../skill-copies/folder.ts';
import { checkName } from '../skill-copies/names.ts';
import { targetsIn } from '../skill-copies/targets.ts';
import { keepingTrust } from './change.ts';
import { findSkill } from './list.ts';
import SCAFFOLD from './scaffold.md';
import type { FetchedSkill } from './source.ts';
import { type Spread, spreadSkills } from './spread.ts';

export interface AddOptions {
  project?: boolean;
  dryRun?: boolean;
}

export interface Added extends Omit<FetchedSkill, 'contents'>, Spread {
  scope: 'user' | 'project';
  path: string;
  dryRun: boolean;
  files: { name: string; bytes: number; executable: boolean }[];
}

export async function addSkill(
  { contents, ...skill }: FetchedSkill,
  cwd: string,
  { project: inProject, dryRun = false }: AddOptions,
): Promise<Added> {
  const { name } = skill;
  checkName(name);
  const project = inProject
    ? (findProjectDir(cwd) ?? fs.realpathSync((await findRoot(cwd)) ?? cwd))
    : undefined;
  const folder = path.join(project ? path.join(project, PROJECT_FOLDER) : configDir(), 'skills', name);
  if (project) checkInside(project, folder);
  checkFree(name, folder, cwd);

  if (!dryRun)
    await keepingTrust(project, () => {
      writeSkillFolder(folder, contents);
    });
  const { copies, obstacles } = prospects(name, project);
  const { changes, warnings } = dryRun ? copies : await spreadSkills();
  return {
    ...skill,
    scope: project ? 'project' : 'user',
    path: folder,
    dryRun,
    files: [...contents].map(([file, { bytes, executable }]) => ({
      name: file,
      bytes: bytes.length,
      executable,
    })),
    changes,
    warnings: [...warnings, ...obstacles],
  };
}

export function scaffoldSkill(name: string): FetchedSkill {
  const bytes = Buffer.from(SCAFFOLD.replaceAll('NAME', name));
  return {
    name,
    description: '',
    unmet: [],
    contents: new Map([['SKILL.md', { bytes, executable: false }]]),
  };
}

function checkFree(name: string, folder: string, cwd: string): void {
  const taken =
    findSkill(name, loadSettings(cwd))?.path ?? (fs.lstatSync(folder, { throwIfNoEntry: false }) && folder);
  if (taken)
    throw new UsageError(`The name "${name}" is taken by ${taken}. Remove that skill, or rename this one.`);
}

/** The copies that a new skill is due, and what keeps it from having any. */
function prospects(name: string, project?: string): { copies: Spread; obstacles: string[] } {
  const targets = targetsIn(recordedPlaces(), project);
  const obstacles = [
    targets.length === 0 && 'No host is wired in for it yet. Run: sidecar install',
    project &&
      trustIn(project) !== 'trusted' &&
      'The hosts get it once you trust the project. Run: sidecar trust',
    loadSettings(project).config.skills[name]?.enabled === false &&
      `It is switched off. Run: sidecar skills enable ${name}`,
  ].filter((obstacle) => typeof obstacle === 'string');
  const folders = obstacles.length > 0 ? [] : targets.map(({ dir }) => path.join(dir, name));
  const taken = folders.filter((folder) => fs.existsSync(folder));
  const changes = folders
    .filter((folder) => !taken.includes(folder))
    .map((file) => ({ file, holds: 'skill', change: 'create' as const, diff: '' }));
  return {
    copies: { changes, warnings: taken.map((folder) => `${folder} exists, and would be left alone.`) },
    obstacles,
  };
}

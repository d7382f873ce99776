import fs from 'node:fs';
import path from 'node:path';
import { loadSettings } from '../../base/config/load.ts';
import { configDir } from '../../base/config/paths.ts';
import { findProjectDir, PROJECT_FOLDER } from '../../base/config/project.ts';
import { UsageError } from '../../base/errors.ts';
import { findRoot } from '../../repo/git/run.ts';
import { checkInside } from '../plan/plan.ts';
import type { Changes } from '../plan/report.ts';
import { checkName } from '../skill-copies/check-name.ts';
import { writeSkillFolder } from '../skill-copies/folder.ts';
import { previewSkillCopies } from '../skill-copies/sync.ts';
import { applySkillChanges, keepingTrust } from './change.ts';
import { listSkills } from './list.ts';
import SCAFFOLD from './scaffold.md';
import type { FetchedSkill } from './source.ts';

export interface AddOptions {
  project?: boolean;
  dryRun?: boolean;
}

export interface AddedSkill extends Omit<FetchedSkill, 'contents'>, Changes {
  scope: 'user' | 'project';
  path: string;
  dryRun: boolean;
  files: { name: string; bytes: number; executable: boolean }[];
}

export async function addSkill(
  { contents, ...skill }: FetchedSkill,
  cwd: string,
  { project: inProject, dryRun = false }: AddOptions,
): Promise<AddedSkill> {
  const { name } = skill;
  checkName(name);
  const project = inProject
    ? (findProjectDir(cwd) ?? fs.realpathSync((await findRoot(cwd)) ?? cwd))
    : undefined;
  const folder = path.join(project ? path.join(project, PROJECT_FOLDER) : configDir(), 'skills', name);
  if (project) checkInside(project, folder);
  checkNameIsFree(name, folder, cwd);

  if (!dryRun)
    await keepingTrust(project, () => {
      writeSkillFolder(folder, contents);
    });
  const preview = previewSkillCopies(name, project);
  const { changes, warnings } = dryRun ? preview : await applySkillChanges();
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
    warnings: [...warnings, ...preview.blockers],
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

function checkNameIsFree(name: string, folder: string, cwd: string): void {
  const namesake = listSkills(loadSettings(cwd)).find(
    (skill) => skill.name.toLowerCase() === name.toLowerCase(),
  );
  const taken = namesake?.path ?? (fs.lstatSync(folder, { throwIfNoEntry: false }) && folder);
  if (taken)
    throw new UsageError(`The name "${name}" is taken by ${taken}. Remove that skill, or rename this one.`);
}

import fs from 'node:fs';
import path from 'node:path';
import { switchOf } from '../../base/config/auto-skills.ts';
import { loadSettings } from '../../base/config/load.ts';
import { saveConfig } from '../../base/config/save.ts';
import { fingerprintOf, setTrust, trustIn } from '../../base/config/trust.ts';
import { UsageError } from '../../base/errors.ts';
import { writeWatchList } from '../../team/watch-list.ts';
import { checkInside } from '../plan/plan.ts';
import type { Changes } from '../plan/report.ts';
import { syncSkillCopies } from '../skill-copies/sync.ts';
import type { Withdrawal } from '../skill-copies/targets.ts';
import { type ListedSkill, requireSkill } from './list.ts';

export async function switchSkill(name: string, on: boolean, cwd: string): Promise<ListedSkill & Changes> {
  const settings = loadSettings(cwd);
  const { scope, name: fullName } = requireSkill(name, settings);
  if (fullName === 'sidecar')
    throw new UsageError('The sidecar skill has no switch. To take it out, run: sidecar uninstall');
  await saveConfig([[scope === 'built-in' ? switchOf(fullName, []) : ['skills', fullName, 'enabled'], on]]);
  const project = scope === 'project' && !on ? settings.project?.dir : undefined;
  const changes = await applySkillChanges(project ? { project, name: fullName } : undefined);
  return { ...requireSkill(fullName, loadSettings(cwd)), ...changes };
}

export async function removeSkill(
  given: string,
  cwd: string,
): Promise<Pick<ListedSkill, 'name' | 'scope' | 'path'> & Changes> {
  const settings = loadSettings(cwd);
  const { name, scope, path: folder } = requireSkill(given, settings);
  if (scope === 'built-in')
    throw new UsageError(`${name} is built in. To switch it off, run: sidecar skills disable ${name}`);
  const project = scope === 'project' ? settings.project?.dir : undefined;
  if (project) checkInside(project, path.dirname(folder));

  await keepingTrust(project, () => {
    fs.rmSync(folder, { recursive: true });
  });
  // Keep the setting when a project's skill is removed: it may also apply to a skill of that name elsewhere.
  if (!project && Object.hasOwn(settings.user.skills, name))
    await saveConfig([[['skills', name], undefined]]);
  return { name, scope, path: folder, ...(await applySkillChanges(project ? { project, name } : undefined)) };
}

/** Call this after any change to the skills or to trust. It updates the hosts' copies and the hooks' watch list. */
export async function applySkillChanges(withdrawal?: Withdrawal): Promise<Changes> {
  const results = await syncSkillCopies([], false, withdrawal);
  await writeWatchList();
  return {
    changes: results.flatMap(({ changes }) => changes),
    warnings: results.flatMap(({ warnings }) => warnings),
  };
}

/** Runs `change` and renews the project's trust if it had any, so that the user's own edit does not revoke it. */
export async function keepingTrust(project: string | undefined, change: () => void): Promise<void> {
  const wasTrusted = project !== undefined && trustIn(project) === 'trusted';
  change();
  if (wasTrusted) await setTrust(project, fingerprintOf(project));
}

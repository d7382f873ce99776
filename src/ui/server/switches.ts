import { AUTO_SKILL_KEYS, switchOf } from '../../base/config/auto-skills.ts';
import { loadSettings } from '../../base/config/load.ts';
import { saveConfig } from '../../base/config/save.ts';
import { listAutoSkills } from '../../team/skills/auto.ts';
import { skillSettings } from '../../team/skills/guide.ts';
import type { SkillsView } from '../api.ts';

// One page serves every project, so these are the user's own settings.

export function skillsView(): SkillsView {
  const settings = loadSettings();
  const { autoSkills, skills: custom } = settings.user;
  const skills = Object.entries(skillSettings(settings)).map(([name, { enabled, reason, mode }]) => {
    const builtIn = AUTO_SKILL_KEYS.find((key) => key === name);
    const own = builtIn ? autoSkills[builtIn] : custom[name.replace(/^custom:/, '')];
    return { name, enabled, reason, mode, switchedOn: own?.enabled ?? true };
  });
  return { enabled: autoSkills.enabled, skills };
}

/** Turns a skill on or off. Without `skill`, it sets the master switch. */
export function flipSwitch({ skill, on }: { skill?: string; on: boolean }): Promise<void> {
  const customNames = listAutoSkills(loadSettings()).map(({ name }) => name);
  return saveConfig([[skill === undefined ? ['autoSkills', 'enabled'] : switchOf(skill, customNames), on]]);
}

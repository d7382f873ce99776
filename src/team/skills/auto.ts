import { type SkillState, stateUnderMaster } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { type CustomSkill, listCustomSkills, type SkillTrigger, whySkillIsOff } from './catalog.ts';

export type AutoCustomSkill = CustomSkill & { trigger: SkillTrigger };

/** The user's and the project's skills that declare a trigger. */
export function listAutoSkills(settings: Pick<Settings, 'project'>): AutoCustomSkill[] {
  return listCustomSkills(settings).filter((skill): skill is AutoCustomSkill => skill.trigger !== undefined);
}

export function customSkillState(skill: CustomSkill, settings: Settings): SkillState {
  const reason = whySkillIsOff(skill, settings);
  return reason === undefined ? stateUnderMaster(settings) : { enabled: false, reason };
}

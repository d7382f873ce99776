import { AUTO_SKILL_KEYS, type AutoSkill, labelOf, type SkillState } from '../../base/config/auto-skills.ts';
import { loadSettings, type Settings } from '../../base/config/load.ts';
import { chooseDefault, type UsableModel, usableModels, whyNoDefault } from '../../models/catalog/models.ts';
import { listAgents } from './agents.ts';
import { customSkillState, listAutoSkills } from './auto.ts';
import { skillUseIn } from './standing-answers.ts';

export type SkillSettings = SkillState & { mode?: 'ask' | 'auto'; model?: string };

/** All that a skill needs to know before it offers anything. */
export interface Guide {
  default: string | null;
  /** Why this model is the default. */
  defaultReason?: string;
  models: UsableModel[];
  /** Set while the default is not usable. */
  remedy?: string;
  /** The built-in skills, followed by the custom skills that have a trigger. */
  autoSkills: Record<AutoSkill, SkillSettings>;
  /** Names for `agent` and for a review's `kind`. */
  agents: string[];
  warnings: string[];
}

export function guide(project: string): Guide {
  const settings = loadSettings(project);
  const { config, warnings } = settings;
  const choice = chooseDefault(config);
  return {
    default: choice?.name ?? null,
    defaultReason: choice?.reason,
    models: usableModels(config),
    remedy: whyNoDefault(config),
    autoSkills: skillSettings(settings, project),
    agents: listAgents(settings).map(({ name }) => name),
    warnings,
  };
}

/** Without a folder, what the user answered for single projects is left out. */
export function skillSettings(settings: Settings, folder?: string): Guide['autoSkills'] {
  const { config } = settings;
  const entries = AUTO_SKILL_KEYS.map((skill): [string, SkillSettings] => [
    skill,
    { ...config.autoSkills[skill], ...skillUseIn(folder, settings, skill) },
  ]);
  const custom = listAutoSkills(settings).map(
    (skill) => [labelOf(skill.name), customSkillState(skill, settings)] as const,
  );
  return Object.fromEntries([...entries, ...custom]) as Guide['autoSkills'];
}

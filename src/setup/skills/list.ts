import path from 'node:path';
import { AUTO_SKILL_KEYS, AUTO_SKILLS, type SkillState, skillState } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { UsageError } from '../../base/errors.ts';
import { PACKAGE_ROOT } from '../../base/package.ts';
import { customSkillState } from '../../team/skills/auto.ts';
import { type CustomSkill, listCustomSkills, whySkillIsOff } from '../../team/skills/catalog.ts';
import { shippedSkills, summaryOf } from '../../team/skills/shipped.ts';

export type ListedSkill = CustomSkill & Pick<SkillState, 'enabled'> & { reason?: string };

export function listSkills(settings: Settings): ListedSkill[] {
  const builtIn = shippedSkills(PACKAGE_ROOT).map((skill): ListedSkill => {
    const { name, description } = summaryOf(skill);
    const key = AUTO_SKILL_KEYS.find((other) => AUTO_SKILLS[other] === name);
    const folder = path.join(PACKAGE_ROOT, 'skill', name.replace(/^sidecar-/, ''));
    const state = key ? skillState(settings, key) : { enabled: true };
    return { name, description, scope: 'built-in', trusted: true, path: folder, unmet: [], ...state };
  });
  const custom = listCustomSkills(settings).map((skill) => {
    const reason = whySkillIsOff(skill, settings);
    return {
      ...skill,
      ...(skill.trigger ? customSkillState(skill, settings) : { enabled: !reason, reason }),
    };
  });
  return [...builtIn, ...custom];
}

/** A built-in skill can also be found by the end of its name, such as `auto-review` or `review`. */
export function findSkill(name: string, settings: Settings): ListedSkill | undefined {
  const skills = listSkills(settings);
  const builtIn = skills.filter(({ scope }) => scope === 'built-in');
  const named = (among: ListedSkill[], prefix: string) =>
    among.find((skill) => skill.name.toLowerCase() === prefix + name.toLowerCase());
  return named(skills, '') ?? named(builtIn, 'sidecar-') ?? named(builtIn, 'sidecar-auto-');
}

export function requireSkill(name: string, settings: Settings): ListedSkill {
  const skill = findSkill(name, settings);
  if (skill) return skill;
  throw new UsageError(`There is no skill named "${name}". See: sidecar skills list`);
}

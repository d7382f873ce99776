import type { AutoSkill } from '../../base/config/auto-skills.ts';
import { loadSettings } from '../../base/config/load.ts';
import { defaultModelName } from '../../models/catalog/models.ts';
import { CODE_AND_SECURITY } from '../../review/findings/kinds.ts';
import { skillUseIn } from '../../team/skills/standing-answers.ts';

/** The skill that asks for each briefing or kind of review. */
const SKILLS = new Map<string, AutoSkill | 'plan'>([
  ['unblock', 'unblock'],
  ['code', 'review'],
  [CODE_AND_SECURITY, 'review'],
  ['security', 'security'],
  ['artifact', 'bmadMethodCheck'],
  ['plan', 'plan'],
]);

/**
 * The model for a call that names none, if it is not the default. With the skill in auto mode, the agent may not have
 * asked the user, so the work goes where the user agreed that it should.
 */
export function agreedModel(project: string, work = ''): string | undefined {
  const skill = SKILLS.get(work.toLowerCase());
  if (!skill) return undefined;
  const settings = loadSettings(project);
  const { mode, model } = skillUseIn(project, settings, skill);
  return mode === 'auto' && model !== defaultModelName(settings.config) ? model : undefined;
}

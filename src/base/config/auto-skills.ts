import { UsageError } from '../errors.ts';
import { formatDuration } from '../text/duration.ts';
import type { Settings } from './load.ts';
import type { Setting } from './project.ts';
import type { Config } from './schema.ts';
import { snoozeLeftMs } from './snooze.ts';

/** Config key to the name of the installed skill. */
export const AUTO_SKILLS = {
  review: 'sidecar-auto-review',
  security: 'sidecar-auto-security',
  unblock: 'sidecar-auto-unblock',
  bmadMethodCheck: 'sidecar-auto-bmad-method-check',
} as const;

export type AutoSkill = keyof typeof AUTO_SKILLS;
export const AUTO_SKILL_KEYS = Object.keys(AUTO_SKILLS) as AutoSkill[];
export const SKILLS_WITH_A_MODE = [...AUTO_SKILL_KEYS, 'plan'] as const;

const BY_PROJECT = "the project's .sidecar.json switches it off";

export interface SkillState {
  enabled: boolean;
  reason: string;
}

export function skillState(settings: Settings, skill: AutoSkill | 'plan'): SkillState {
  const { enabled: master, [skill]: own } = settings.user.autoSkills;
  if (!own.enabled)
    return off(master ? 'its own switch is off' : 'its own switch and the master switch are off');
  return settings.config.autoSkills[skill].enabled ? stateUnderMaster(settings) : off(BY_PROJECT);
}

/** The state of a skill whose own switch is on. */
export function stateUnderMaster({ config, user }: Settings): SkillState {
  if (!user.autoSkills.enabled) return off('the master switch is off');
  if (!config.autoSkills.enabled) return off(BY_PROJECT);
  const snoozedMs = snoozeLeftMs();
  return snoozedMs > 0
    ? off(`snoozed for ${formatDuration(snoozedMs)} more`)
    : { enabled: true, reason: 'its own switch and the master switch are on' };
}

function off(reason: string): SkillState {
  return { enabled: false, reason };
}

/** Only the user's own switches stop the secret scan: neither a project nor a snooze does. */
export function scansSecrets({ user: { autoSkills } }: Settings): boolean {
  return autoSkills.enabled && autoSkills.security.enabled;
}

/** The config path of a skill's switch. A custom skill is named by its label. */
export function switchOf(name: string, customNames: string[]): string[] {
  const skill = builtInNamed(name);
  if (skill) return ['autoSkills', skill, 'enabled'];
  const custom = customNames.find((other) => labelOf(other).toLowerCase() === name.toLowerCase());
  if (custom) return ['skills', custom, 'enabled'];
  const valid = ['review', 'security', 'unblock', 'bmad (bmadMethodCheck)', ...customNames.map(labelOf)];
  throw new UsageError(`"${name}" is not an auto-skill. Choose from: ${valid.join(', ')}.`);
}

/** What a custom skill is called among the auto-skills: its name, or `custom:review` if a built-in one has that name. */
export function labelOf(customName: string): string {
  return builtInNamed(customName) ? `custom:${customName}` : customName;
}

/** A built-in skill is named by key or name, with or without prefix, in any case. */
export function builtInNamed(name: string): AutoSkill | undefined {
  const bare = name
    .toLowerCase()
    .replace(/^\/?(sidecar-)?(auto-)?/, '')
    .replace(/[-_]/g, '');
  return bare === 'bmad' ? 'bmadMethodCheck' : AUTO_SKILL_KEYS.find((key) => key.toLowerCase() === bare);
}

/** The settings for `--on` or `--off` with no skill named: the master switch and, for on, each built-in skill's too. */
export function switchAll(config: Config, on: boolean): Setting[] {
  const switchedOff = on ? AUTO_SKILL_KEYS.filter((skill) => !config.autoSkills[skill].enabled) : [];
  return [
    [['autoSkills', 'enabled'], on],
    ...switchedOff.map((skill): Setting => [['autoSkills', skill, 'enabled'], on]),
  ];
}

import { AUTO_SKILL_KEYS, SKILLS_WITH_A_MODE } from '../../base/config/auto-skills.ts';
import { loadConfig } from '../../base/config/load.ts';
import type { Setting } from '../../base/config/project.ts';
import { saveConfig } from '../../base/config/save.ts';
import type { Config } from '../../base/config/schema.ts';
import { fill } from '../../base/text/template.ts';
import { agreeToDefault, isAutoOnDefault } from '../../models/catalog/auto-model.ts';
import { refreshLocalServers } from '../../models/catalog/models.ts';
import { formatUsd } from '../../models/core/usage.ts';
import AUTO_NOTICE from './auto-notice.md';

export const MODES = ['ask', 'auto'] as const;
export type Mode = (typeof MODES)[number];

/** A field that is left out keeps its current value. */
export interface Preferences {
  /** Null lets sidecar choose. */
  default?: string | null;
  mode?: Mode;
  dailyBudget?: number;
}

export async function savePreferences({ default: name, mode, dailyBudget }: Preferences): Promise<void> {
  const changes: Setting[] = [];
  if (name !== undefined) changes.push([['default'], name ?? undefined]);
  if (mode)
    changes.push(...SKILLS_WITH_A_MODE.map((skill): Setting => [['autoSkills', skill, 'mode'], mode]));
  if (dailyBudget !== undefined) changes.push([['budget', 'dailyUsd'], dailyBudget]);
  if (changes.length > 0) await saveConfig(changes);
  if (mode === undefined && name === undefined) return;
  const config = loadConfig();
  if (isAutoOnDefault(config)) await refreshLocalServers(config);
  agreeToDefault(config);
}

export function currentMode({ autoSkills }: Config): Mode | 'mixed' {
  return MODES.find((mode) => AUTO_SKILL_KEYS.every((skill) => autoSkills[skill].mode === mode)) ?? 'mixed';
}

/** What the user agrees to by choosing `auto`. */
export function autoNotice({ dailyUsd, hourlyRuns }: Config['budget']): string {
  return fill(AUTO_NOTICE, { dailyBudget: formatUsd(dailyUsd), hourlyRuns });
}

/** Undefined if the text is not a dollar amount. */
export function parseUsd(text: string): number | undefined {
  const amount = /^\$?(\d{1,9}(?:\.\d+)?)$/.exec(text.trim())?.[1];
  return amount === undefined ? undefined : Number(amount);
}

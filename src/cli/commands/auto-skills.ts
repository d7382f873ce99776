import { type Command, Option } from 'commander';
import { switchAll, switchOf } from '../../base/config/auto-skills.ts';
import { loadSettings } from '../../base/config/load.ts';
import type { Setting } from '../../base/config/project.ts';
import { saveConfig } from '../../base/config/save.ts';
import { UsageError } from '../../base/errors.ts';
import { oneLine } from '../../base/text/plain.ts';
import { listAutoSkills } from '../../team/skills/auto.ts';
import { type Guide, skillSettings } from '../../team/skills/guide.ts';
import { note, print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

export function define(command: Command): void {
  command
    .argument('[skills...]', 'review, security, unblock, bmad or one of your own (default: all)')
    .addOption(new Option('--on', 'switch on').conflicts('off'))
    .option('--off', 'switch off; for security, that includes the secret scan')
    .option('--json', 'print as JSON')
    .action(async (names: string[], { on, off, json }: { on?: boolean; off?: boolean; json?: boolean }) => {
      const before = loadSettings('.');
      const customNames = listAutoSkills(before).map(({ name }) => name);
      const switches = names
        .flatMap((name) => name.split(','))
        .map((name): Setting => [switchOf(name, customNames), on === true]);
      if (on ?? off) await saveConfig(switches.length > 0 ? switches : switchAll(before.user, on === true));
      else if (switches.length > 0)
        throw new UsageError('Add --on or --off to switch these skills, or leave the names out to see all.');

      const settings = loadSettings('.');
      for (const warning of settings.warnings) note(warning);
      const { enabled } = settings.user.autoSkills;
      if (json) printJson({ enabled, skills: skillSettings(settings) });
      else print(skillTable(skillSettings(settings)));
      if (on && !enabled) note('The master switch is still off. `sidecar auto-skills --on` turns it on.');
    });
}

export function skillTable(skills: Guide['autoSkills']): string {
  const rows = Object.entries(skills).map(([name, { enabled, mode = '-', reason }]) => [
    oneLine(name),
    enabled ? 'on' : 'off',
    mode,
    reason,
  ]);
  return table([['SKILL', 'STATE', 'MODE', 'WHY'], ...rows]);
}

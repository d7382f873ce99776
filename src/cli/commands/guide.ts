import type { Command } from 'commander';
import { loadConfig } from '../../base/config/load.ts';
import { paragraphs } from '../../base/text/template.ts';
import { describeDefault, refreshLocalServers } from '../../models/catalog/models.ts';
import { guide } from '../../team/skills/guide.ts';
import { note, print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';
import { skillTable } from './auto-skills.ts';

export function define(command: Command): void {
  command.option('--json', 'print as JSON').action(async ({ json }: { json?: boolean }) => {
    const config = loadConfig('.');
    await refreshLocalServers(config);
    const current = guide('.');
    for (const warning of current.warnings) note(warning);
    if (json) {
      printJson(current);
      return;
    }
    const models = current.models.map(({ alias, model }) => [
      alias,
      model,
      alias === current.default ? '(default)' : '',
    ]);
    print(paragraphs(describeDefault(config), table(models), skillTable(current.autoSkills)));
  });
}

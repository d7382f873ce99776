import path from 'node:path';
import { readProjectSettings } from '../../base/config/load.ts';
import { needsNoTrust } from '../../base/config/project.ts';
import { oneLine } from '../../base/text/plain.ts';
import { extensionFiles } from '../extensions/registry.ts';
import { listAgents } from '../skills/agents.ts';
import { listCustomSkills } from '../skills/catalog.ts';

/** What trusting a project would let its files do, one phrase each. Nothing of the project's is run to find out. */
export function powersOf(dir: string): string[] {
  const asTrusted = { project: { dir, trust: 'trusted' as const } };
  const ofProject = <T extends { scope: string }>(items: T[]) =>
    items.filter(({ scope }) => scope === 'project');
  const settings = readProjectSettings(dir).settings.filter((setting) => !needsNoTrust(setting));
  return [
    ...ofProject(extensionFiles(asTrusted)).map(
      (entry) => `run the code in ${path.relative(dir, entry.path)}, and all that it imports, as you`,
    ),
    ...settings.map(([keys, value]) => `set ${keys.join('.')} to ${JSON.stringify(value)}`),
    ...ofProject(listAgents(asTrusted)).map(({ name, model, abilities }) => {
      const extras = [
        model && `the model ${model}`,
        abilities.writes && `write access and the commands ${JSON.stringify(abilities.commands)}`,
      ];
      return [`define or replace the agent ${name}`, ...extras.filter(Boolean)].join(', with ');
    }),
    ...ofProject(listCustomSkills(asTrusted)).map(
      ({ name, trigger }) =>
        `add the skill ${name}${trigger ? `, which fires on ${JSON.stringify(trigger)}` : ''}`,
    ),
  ].map((power) => oneLine(power));
}

import type { Command } from 'commander';
import { loadSettings } from '../../base/config/load.ts';
import { type AddOptions, addSkill, scaffoldSkill } from '../../setup/skills/add.ts';
import { removeSkill, switchSkill } from '../../setup/skills/change.ts';
import { listSkills } from '../../setup/skills/list.ts';
import { showDocument } from '../../setup/skills/show.ts';
import { fetchSkill } from '../../setup/skills/source.ts';
import { note, print, printJson, printVerbatim } from '../terminal/output.ts';
import { addedText, createdText, documentText, listText, removedText, switchedText } from './skills-text.ts';

interface Flags extends AddOptions {
  ref?: string;
  bodyOnly?: boolean;
  json?: boolean;
}

const PROJECT = "into the project's .sidecar/ instead of your own folder";

export function define(command: Command): void {
  const subcommand = (usage: string, summary: string, isDefault = false) =>
    command.command(usage, { isDefault }).description(summary).option('--json', 'print as JSON');

  subcommand('list', 'Show each skill with its scope and state', true).action((flags: Flags) => {
    const settings = loadSettings('.');
    for (const warning of settings.warnings) note(warning);
    output({ skills: listSkills(settings) }, listText, flags);
  });
  subcommand('show <name-or-file>', 'Print the front matter and body of a skill or an agent file')
    .option('--body-only', 'leave out the front matter')
    .action((name: string, flags: Flags) => {
      const document = showDocument(name, '.');
      if (flags.bodyOnly) output({ body: document.body }, ({ body }) => body, flags, printVerbatim);
      else output(document, documentText, flags, printVerbatim);
    });
  subcommand('add <source>', 'Add from a folder, a git URL[#subfolder], or a .zip or .skill file')
    .option('--project', PROJECT)
    .option('--ref <name>', 'the branch or tag of a git URL')
    .option('--dry-run', 'show what would be installed and change nothing')
    .action(async (source: string, flags: Flags) => {
      output(await addSkill(await fetchSkill(source, flags.ref), '.', flags), addedText, flags);
    });
  subcommand('new <name>', 'Start a skill of your own')
    .option('--project', PROJECT)
    .action(async (name: string, flags: Flags) => {
      output(await addSkill(scaffoldSkill(name), '.', flags), createdText, flags);
    });
  subcommand('remove <name>', "Delete a skill and the hosts' copies").action(
    async (name: string, flags: Flags) => {
      output(await removeSkill(name, '.'), removedText, flags);
    },
  );
  for (const on of [true, false])
    subcommand(
      `${on ? 'enable' : 'disable'} <name>`,
      `Switch a skill ${on ? 'on' : 'off'} in every host`,
    ).action(async (name: string, flags: Flags) => {
      output(await switchSkill(name, on, '.'), switchedText, flags);
    });
}

function output<T>(data: T, toText: (data: T) => string, { json }: Flags, printText = print): void {
  if (json) printJson(data);
  else printText(toText(data));
}

import fs from 'node:fs';
import path from 'node:path';
import { fill } from '../../base/text/template.ts';
import { installedHooks } from '../claude/install-hooks.ts';
import { portableServerCommand, serverCommand } from '../kit/commands.ts';
import { onlyHooks } from '../kit/hook-entries.ts';
import type { HookName } from '../kit/hook-names.ts';
import type { HostInstaller, Project, Wiring } from '../kit/installer.ts';
import { jsonFile } from '../kit/json-file.ts';
import { launchVariables, type Launch } from '../kit/launch.ts';
import { wholeFile } from '../kit/whole-file.ts';
import COMMAND from './command.md';
import { inspectOpencode } from './doctor.ts';
import { loaderText, setupSchema } from './loader.ts';
import { configFile, loaderFile, opencodeDir } from './paths.ts';
import { mcpEntry } from './server-entry.ts';

export const opencodeInstaller: HostInstaller = {
  label: 'OpenCode',
  userDir: () => opencodeDir(),
  isPresent: () => fs.existsSync(opencodeDir()),
  wiring,
  inspect: inspectOpencode,
};

function wiring(launch: Launch, project: Project | undefined, hooks: HookName[]): Wiring {
  const dir = opencodeDir(project);
  const server = (project ? portableServerCommand : serverCommand)(launch, 'opencode');
  const setup = setupSchema.parse({
    variables: launchVariables(launch),
    hooks: onlyHooks(hooks, installedHooks(launch, 'SIDECAR_HOST=opencode; ')),
    idleWhile: project?.userWideRecord,
  });
  return {
    files: [
      // The plugin is needed even without hooks, because it tells the server which conversation is calling.
      wholeFile({ file: loaderFile(project), holds: 'plugin' }, loaderText(launch.packageRoot, setup)),
      jsonFile({ file: configFile(project), holds: 'MCP server', comments: true }, [mcpEntry(server)]),
    ],
    // OpenCode reads other hosts' skills too, but keeps one of each name.
    skillsDir: path.join(dir, 'skills'),
    // OpenCode prefixes each tool's name with the server's name.
    adaptSkill: (text) => text.replaceAll(/\bsidecar_[a-z]+\b/g, 'sidecar_$&'),
    // OpenCode's slash menu does not list skills, so each gets a command file.
    commandFor: ({ name, description }) => ({
      file: path.join(dir, 'commands', `${name}.md`),
      text: `${fill(COMMAND, { name, description: JSON.stringify(description) })}\n`,
    }),
    advice: [
      'Restart OpenCode to load it.',
      ...(project ? ['Keep .opencode/plugins/sidecar.js out of git: it holds paths on this machine.'] : []),
    ],
  };
}

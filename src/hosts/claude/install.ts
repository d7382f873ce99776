import fs from 'node:fs';
import path from 'node:path';
import { portableServerCommand, serverCommand } from '../kit/commands.ts';
import { hookEntries, onlyHooks } from '../kit/hook-entries.ts';
import type { HookName } from '../kit/hook-names.ts';
import type { HostInstaller, Project, Wiring } from '../kit/installer.ts';
import { jsonFile } from '../kit/json-file.ts';
import { launchVariables, shellQuote, type Launch } from '../kit/launch.ts';
import { serverEntry } from '../kit/server-entry.ts';
import { variableEntries } from '../kit/variable-entries.ts';
import { earlierAllowRules } from './allow-rules.ts';
import { inspectClaude } from './doctor.ts';
import { describeWrongType, installedHooks } from './install-hooks.ts';
import { claudeDir, claudeMcpFile, claudeSettingsFile, localSettingsFile, projectMcpFile } from './paths.ts';
import { statusLineEntry } from './status-line.ts';

const RESTART = 'Restart Claude Code to load it.';

export const claudeInstaller: HostInstaller = {
  label: 'Claude Code',
  userDir: claudeDir,
  isPresent: () => fs.existsSync(claudeDir()),
  wiring: (launch, project, hooks) =>
    project ? projectWiring(launch, project, hooks) : userWiring(launch, hooks),
  inspect: inspectClaude,
};

function userWiring(launch: Launch, hooks: HookName[]): Wiring {
  return {
    files: [
      jsonFile({ file: claudeSettingsFile(), holds: 'hooks' }, [
        hookEntries(onlyHooks(hooks, installedHooks(launch)), describeWrongType),
        earlierAllowRules,
        statusLineEntry(launch),
      ]),
      jsonFile({ file: claudeMcpFile(), holds: 'MCP server', mode: 0o600 }, [
        serverEntry(serverCommand(launch)),
      ]),
    ],
    skillsDir: path.join(claudeDir(), 'skills'),
    advice: [RESTART],
  };
}

/** `.mcp.json` is shared through git, so the server takes this machine's paths from the local settings' `env`. */
function projectWiring(launch: Launch, { dir, userWideRecord }: Project, hooks: HookName[]): Wiring {
  const yieldToUserWide = `[ ! -e ${shellQuote(userWideRecord)} ] || exit 0; `;
  return {
    files: [
      jsonFile({ file: localSettingsFile(dir), holds: 'hooks' }, [
        hookEntries(onlyHooks(hooks, installedHooks(launch, yieldToUserWide)), describeWrongType),
        variableEntries(launchVariables(launch)),
      ]),
      jsonFile({ file: projectMcpFile(dir), holds: 'MCP server' }, [
        serverEntry(portableServerCommand(launch)),
      ]),
    ],
    skillsDir: path.join(dir, '.claude', 'skills'),
    advice: [
      `${RESTART} It will ask you to approve the "sidecar" server.`,
      'Keep .claude/settings.local.json out of git: it holds paths on this machine.',
    ],
  };
}

import fs from 'node:fs';
import path from 'node:path';
import { serverCommand } from '../kit/commands.ts';
import { hookEntries, onlyHooks } from '../kit/hook-entries.ts';
import type { HookName } from '../kit/hook-names.ts';
import type { HostInstaller, Project, Wiring } from '../kit/installer.ts';
import { jsonFile } from '../kit/json-file.ts';
import type { Launch } from '../kit/launch.ts';
import { serverEntry } from '../kit/server-entry.ts';
import { wholeFile } from '../kit/whole-file.ts';
import { inspectGemini } from './doctor.ts';
import { extensionManifest } from './extension.ts';
import { describeWrongType, installedHooks } from './install-hooks.ts';
import { extensionFile, geminiDir, settingsFile } from './paths.ts';

const ADVICE = [
  'Restart Gemini CLI to load it. It runs hooks and servers only in folders that you trust.',
  'It asks before each call of the "sidecar" server. For headless runs, set mcpServers.sidecar.trust to true in its settings.json.',
];
const PROJECT_ADVICE = [
  'Keep .gemini/settings.json out of git: it holds paths on this machine.',
  "Gemini CLI hides your environment's keys from a project's server. Store them with: sidecar setup",
];
const WINDOWS_ADVICE = 'No hooks were added: on Windows, Gemini CLI runs them in PowerShell.';

export const geminiInstaller: HostInstaller = {
  label: 'Gemini CLI',
  userDir: geminiDir,
  // Other programs of Google's keep files in this folder too.
  isPresent: () => [settingsFile(), path.join(geminiDir(), 'tmp')].some((file) => fs.existsSync(file)),
  wiring,
  inspect: inspectGemini,
};

/** There is no `commandFor`, because Gemini CLI already offers each skill as a slash command. */
function wiring(launch: Launch, project: Project | undefined, names: HookName[]): Wiring {
  const settings = { file: settingsFile(project?.dir), comments: true };
  const hooks = hookEntries(onlyHooks(names, installedHooks(launch, project)), describeWrongType);
  return {
    files: project
      ? [
          jsonFile({ ...settings, holds: 'hooks and MCP server' }, [
            hooks,
            serverEntry(serverCommand(launch, 'gemini')),
          ]),
        ]
      : [
          jsonFile({ ...settings, holds: 'hooks' }, [hooks]),
          wholeFile({ file: extensionFile(), holds: 'MCP server' }, extensionManifest(launch)),
        ],
    skillsDir: path.join(geminiDir(project?.dir), 'skills'),
    adaptSkill,
    advice: [
      ...ADVICE,
      ...(project ? PROJECT_ADVICE : []),
      ...(launch.platform === 'win32' ? [WINDOWS_ADVICE] : []),
    ],
  };
}

/** Gemini CLI prefixes each tool's name with `mcp_` and the server's name. */
function adaptSkill(text: string): string {
  return text.replaceAll(/\b(?:mcp__sidecar__)?(sidecar_[a-z]+)\b/g, 'mcp_sidecar_$1');
}

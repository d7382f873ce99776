import fs from 'node:fs';
import { hookCommand } from '../kit/commands.ts';
import { isWanted, type HookName } from '../kit/hook-names.ts';
import type { HostInstaller, Project, Wiring } from '../kit/installer.ts';
import { jsonFile } from '../kit/json-file.ts';
import type { Launch } from '../kit/launch.ts';
import { inspectCursor } from './doctor.ts';
import { cursorHookEntries, type CursorHooks } from './hook-entries.ts';
import { cursorDir, hooksFile, mcpFile } from './paths.ts';
import { cursorServerEntry } from './server-entry.ts';
import { cursorSkillsDir, skillsDirIfNeeded } from './skills.ts';

const CHECK = { script: 'pre-tool-use.sh', timeout: 300 };
const RECORD = { script: 'post-tool-use.sh', timeout: 15 };

const EVENTS = {
  sessionStart: { script: 'session-start.sh', timeout: 10 },
  beforeSubmitPrompt: { script: 'prompt.sh', timeout: 15 },
  // No matcher: a guard or a team's trigger may apply to any command.
  beforeShellExecution: CHECK,
  beforeMCPExecution: CHECK,
  afterFileEdit: RECORD,
  // After a Write there is nothing more to record, but the agent can be told of a loop.
  postToolUse: { ...RECORD, matcher: '^(Shell|Write)$' },
  postToolUseFailure: { ...RECORD, matcher: '^Shell$' },
  stop: { script: 'stop.sh', timeout: 30 },
};

export const cursorInstaller: HostInstaller = {
  label: 'Cursor',
  userDir: () => cursorDir(),
  isPresent: () => fs.existsSync(cursorDir()),
  wiring,
  skillsDirIfNeeded,
  inspect: inspectCursor,
};

function wiring(launch: Launch, project: Project | undefined, names: HookName[]): Wiring {
  // On Windows, Cursor runs hooks in PowerShell, which cannot parse our commands.
  const isWindows = launch.platform === 'win32';
  return {
    files: [
      jsonFile({ file: hooksFile(project?.dir), holds: 'hooks', comments: true }, [
        cursorHookEntries(isWindows ? {} : hooksFor(launch, project, names)),
      ]),
      jsonFile({ file: mcpFile(project?.dir), holds: 'MCP server', comments: true }, [
        cursorServerEntry(launch, project),
      ]),
    ],
    skillsDir: cursorSkillsDir(project?.dir),
    advice: [
      'Restart Cursor, and check in its MCP settings that the "sidecar" server is on.',
      project && "Cursor runs a project's hooks once you trust the workspace.",
      project &&
        '.cursor/hooks.json and .cursor/mcp.json now hold paths on this machine: keep those out of git.',
      isWindows &&
        'Cursor gets no hooks on Windows. To check commits for secrets, run: sidecar install --git-hook',
    ].filter((line) => typeof line === 'string'),
  };
}

function hooksFor(launch: Launch, project: Project | undefined, names: HookName[]): CursorHooks {
  const hooks = Object.entries(EVENTS).map(
    ([event, { script, ...options }]) =>
      [event, { command: hookCommand(launch, 'cursor', script, project), ...options }] as const,
  );
  return Object.fromEntries(hooks.filter(([, { command }]) => isWanted(names, command)));
}

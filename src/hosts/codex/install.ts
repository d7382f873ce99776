import fs from 'node:fs';
import path from 'node:path';
import { readText } from '../../base/files/text.ts';
import { paragraphs } from '../../base/text/template.ts';
import { hookCommand, hookCommandWithEnv, serverCommand } from '../kit/commands.ts';
import { hookEntries, type HookList, onlyHooks } from '../kit/hook-entries.ts';
import type { HookName } from '../kit/hook-names.ts';
import type { HostInstaller, PreApproval, Project, Wiring } from '../kit/installer.ts';
import { jsonFile } from '../kit/json-file.ts';
import type { Launch } from '../kit/launch.ts';
import { inspectCodex } from './doctor.ts';
import { codexConfigFile, codexDir, codexHooksFile } from './paths.ts';
import { serverTable } from './server-table.ts';
import SKILL_NOTE from './skill-note.md';
import { HOW_TO_TRUST } from './trust.ts';
import { passedVariables } from './variables.ts';

export const codexInstaller: HostInstaller = {
  label: 'Codex',
  userDir: codexDir,
  isPresent: () => fs.existsSync(codexDir()),
  wiring,
  inspect: inspectCodex,
};

function wiring(
  launch: Launch,
  project: Project | undefined,
  wanted: HookName[],
  preApproval: PreApproval = { wanted: true, isNewChoice: false },
): Wiring {
  const isWindows = launch.platform === 'win32';
  const hooks = isWindows ? [] : wanted;
  const advice = [
    'Restart Codex to load it.',
    preApproval.wanted
      ? "Codex calls sidecar's tools without asking you. To be asked, install again with --no-pre-approve."
      : "Sidecar's tools are not pre-approved, so `codex exec` cannot start a task. To change that, install again with --pre-approve.",
    project &&
      'Codex reads .codex only in a project that you trust. Keep its config.toml and hooks.json out of git: they hold paths on this machine.',
    hooks.length > 0 && `Codex skips new and changed hooks until you trust them. ${HOW_TO_TRUST}`,
    isWindows && 'The hooks were left out: they need a POSIX shell. Run Codex in WSL to have them.',
  ];
  return {
    files: [
      jsonFile({ file: codexHooksFile(project?.dir), holds: 'hooks' }, [
        hookEntries(onlyHooks(hooks, allHooks(launch, project)), describeWrongType),
      ]),
      serverTable(
        codexConfigFile(project?.dir),
        serverCommand(launch, 'codex'),
        passedVariables(),
        preApproval,
      ),
    ],
    // Not `.agents/skills`, which Gemini CLI and OpenCode read beside their own.
    skillsDir: path.join(codexDir(project?.dir), 'skills'),
    adaptSkill: (text) =>
      `${paragraphs(text.replace(/^argument-hint:.*\n/m, '').trim(), SKILL_NOTE.trim())}\n`,
    advice: advice.filter((line) => typeof line === 'string'),
  };
}

function allHooks(launch: Launch, project?: Project): HookList {
  const installed = readText(codexHooksFile(project?.dir)) ?? '';
  const run = (script: string, timeout: number) => {
    // Codex skips a changed hook until the user trusts it again, so an entry that still works stays as it is.
    const earlier = hookCommandWithEnv(launch, 'codex', script, project);
    const isKept = installed.includes(JSON.stringify(earlier));
    return [
      { type: 'command', command: isKept ? earlier : hookCommand(launch, 'codex', script, project), timeout },
    ];
  };
  return {
    SessionStart: [{ hooks: run('session-start.sh', 10) }],
    UserPromptSubmit: [{ hooks: run('prompt.sh', 15) }],
    PreToolUse: ['Bash', 'mcp__.*'].map((matcher) => ({ matcher, hooks: run('pre-tool-use.sh', 300) })),
    PostToolUse: [{ matcher: 'Bash|apply_patch', hooks: run('post-tool-use.sh', 15) }],
    Stop: [{ hooks: run('stop.sh', 30) }],
  };
}

function describeWrongType(event?: string): string {
  const problem = event === undefined ? '"hooks" is not an object' : `"hooks.${event}" is not a list`;
  return `${problem}. Its value is kept under "setAsideBySidecar", and uninstall puts it back. Codex may ignore the file until you delete that.`;
}

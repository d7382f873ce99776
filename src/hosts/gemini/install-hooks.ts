import { hookCommand } from '../kit/commands.ts';
import type { HookList } from '../kit/hook-entries.ts';
import type { Project } from '../kit/installer.ts';
import type { Launch } from '../kit/launch.ts';

// Gemini CLI expands `$NAME` in every setting, even inside quotes. `$''NAME` stops that, and the shell drops the quotes.
const HIDDEN_DOLLAR = "$''";

export const HOOK_LABELS = {
  SessionStart: 'sidecar-reminder',
  BeforeAgent: 'sidecar-prompt',
  BeforeTool: 'sidecar-gate',
  AfterTool: 'sidecar-monitor',
  AfterAgent: 'sidecar-finish',
};

/** None on Windows, where Gemini CLI runs hooks in PowerShell. */
export function installedHooks(launch: Launch, project?: Project): HookList {
  if (launch.platform === 'win32') return {};
  const on = (event: keyof typeof HOOK_LABELS, script: string, seconds: number, matcher?: string) => {
    const command = hookCommand(launch, 'gemini', script, project).split('$').join(HIDDEN_DOLLAR);
    const hook = { name: HOOK_LABELS[event], type: 'command', command, timeout: seconds * 1000 };
    return { [event]: [{ ...(matcher && { matcher }), hooks: [hook] }] };
  };
  return {
    ...on('SessionStart', 'session-start.sh', 10),
    ...on('BeforeAgent', 'prompt.sh', 15),
    ...on('BeforeTool', 'pre-tool-use.sh', 300, '^(run_shell_command|exit_plan_mode|mcp_.*)$'),
    ...on('AfterTool', 'post-tool-use.sh', 15, '^(run_shell_command|write_file|replace)$'),
    ...on('AfterAgent', 'stop.sh', 30),
  };
}

export function describeWrongType(event?: string): string {
  const fault = event === undefined ? '"hooks" is not an object' : `"hooks.${event}" is not a list`;
  return `${fault}. Its value is kept under "setAsideBySidecar", and uninstall puts it back.`;
}

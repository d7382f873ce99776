import { toBash } from '../../repo/shell/powershell/translate.ts';

export function isShellTool(tool: string): boolean {
  return tool === 'Bash' || tool === 'PowerShell';
}

/** A shell tool's command as Bash, which is all that the gate, the guards and the record read. */
export function asBash(tool: string, command: string): { command: string; isPartlyRead?: boolean } {
  if (tool === 'Bash') return { command };
  const { script, isComplete } = toBash(command);
  // As a comment, the original still shows whether the part that was not translated may commit or push.
  const original = command.replace(/\s+/g, ' ');
  return isComplete ? { command: script } : { command: `${script}\n# ${original}`, isPartlyRead: true };
}

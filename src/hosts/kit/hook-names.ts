/** The groups of hooks that can be left out, each with the scripts of `hooks/` that it runs. */
const SCRIPTS = {
  reminder: ['session-start.sh'],
  gate: ['pre-tool-use.sh'],
  monitor: ['post-tool-use.sh', 'prompt.sh'],
  finish: ['stop.sh', 'stop-background.sh'],
};

export type HookName = keyof typeof SCRIPTS;

export const HOOK_NAMES = Object.keys(SCRIPTS) as HookName[];

/** Whether `command` stays when only the groups `names` are wanted. */
export function isWanted(names: HookName[], command: string): boolean {
  return !otherHooks(names)
    .flatMap((name) => SCRIPTS[name])
    .some((script) => command.includes(`/hooks/${script}`));
}

export function otherHooks(names: string[]): HookName[] {
  return HOOK_NAMES.filter((name) => !names.includes(name));
}

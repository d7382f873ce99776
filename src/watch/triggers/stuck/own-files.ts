import path from 'node:path';
import type { Edit, Run } from '../../activity/activity.ts';

/**
 * What changed before a check ran again. A `script` is the check itself, as when a reproduction is being written.
 * A `sample` is input for the program, which may well be meant to fail on it. Both are files that the agent created.
 */
export type Changed = 'code' | 'script' | 'sample';

const TEST_NAME = /test|spec|repro/i;

/** `since` is how many of the edits came before the check's previous run. */
export function whatChanged({ command, checks }: Run, edits: readonly Edit[], since: number): Changed {
  const roleOf = (file = ''): Changed => {
    const name = path.basename(file);
    const isCreated = edits.find((edit) => edit.file === file)?.swaps.some(({ from }) => from === undefined);
    const isNamed = command.includes(name) || command.includes(`cd ${path.basename(path.dirname(file))} `);
    if (!isCreated || !isNamed) return 'code';
    return TEST_NAME.test(name) || checks.some((check) => check.name === name) ? 'script' : 'sample';
  };
  const roles = [...new Set(edits.slice(since).map(({ file }) => file))].map(roleOf);
  return (['code', 'script'] as const).find((role) => roles.includes(role)) ?? 'sample';
}

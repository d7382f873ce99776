import { contentId } from '../../../base/text/hash.ts';
import type { SimpleCommand } from '../../../repo/shell/commands.ts';
import type { Check } from '../../activity/activity.ts';
import { inlineCode, isInterpreter } from './interpreters.ts';
import { TASK_RUNNERS } from './programs.ts';

const MAX_TARGETS = 4;
const MAX_WORD_LENGTH = 80;
/** Options whose value says how to run or report, not what to run. */
const SETTING = /^(-[CWX]|--(color|config|cwd|format|prefix|pretty|reporters?|settings|tb|timeout))$/;
const NOT_A_TARGET = /^(-|\d+[a-z]?$|run$|run-script$)/;

/** What a command checks, however it was spelled: `python3 -m pytest -x tests/` is `pytest` on `tests`. */
export function readCheck(command: SimpleCommand): Check {
  const code = inlineCode(command);
  if (code !== undefined) return { name: `${command.program} ${contentId([code], 8)}`, targets: [] };

  const args = command.argv.slice(1).map(({ text }) => text);
  const operands = args.filter(
    (arg, index) => !NOT_A_TARGET.test(arg) && !SETTING.test(args[index - 1] ?? ''),
  );
  let name = command.program;
  if (isInterpreter(name) && !args.includes('--test')) name = operands.shift()?.split('/').at(-1) ?? name;
  else if (TASK_RUNNERS.has(name)) name = `${name} ${operands.shift() ?? ''}`.trim();
  const targets = operands.map(targetOf).filter(Boolean);
  return { name: name.slice(0, MAX_WORD_LENGTH), targets: targets.slice(0, MAX_TARGETS) };
}

/** Whether a pass of `wide` means that `narrow` passes. */
export function covers(wide: Check, narrow: Check): boolean {
  if (wide.name !== narrow.name) return false;
  if (wide.targets.length === 0) return true;
  const isWithin = (inner: string, outer: string) => inner === outer || inner.startsWith(`${outer}/`);
  const isCovered = (target: string) => wide.targets.some((outer) => isWithin(target, outer));
  const isUsed = (outer: string) => narrow.targets.some((target) => isWithin(target, outer));
  // A further target more often narrows a run (`-run TestLogin ./auth`) than widens it.
  return wide.targets.every(isUsed) || (narrow.targets.length > 0 && narrow.targets.every(isCovered));
}

/** `.` and `./...` come out empty: they narrow nothing. */
function targetOf(operand: string): string {
  const parts = operand.slice(0, MAX_WORD_LENGTH).split(/\/|::|\./);
  return parts.filter(Boolean).join('/');
}

import { headAndTail, plain } from '../../base/text/plain.ts';
import type { CommandRun, ToolUse } from '../../hosts/kit/tool-use.ts';
import { parseCommands, type SimpleCommand } from '../../repo/shell/commands.ts';
import type { Activity, Run } from '../activity/activity.ts';
import { describeReplacements } from './edits/replacements.ts';
import { readShellEdits } from './edits/shell.ts';
import { readCheck } from './runs/check.ts';
import { describeFailure } from './runs/failure.ts';
import { outcomeOf } from './runs/outcome.ts';
import { roleOf } from './runs/programs.ts';

const MAX_COMMAND_LENGTH = 400;
const MAX_CHECKS = 4;
const MAX_EDITS = 20;

/** What is worth keeping of a tool call, in order: nothing for a search, perhaps edits and a run for a script. */
export function digest(use: ToolUse): Activity[] {
  if (use.type === 'command') return use.ending === 'interrupted' ? [] : digestCommand(use);
  const change = describeReplacements(use.replacements);
  return change.lines === 0 ? [] : [{ type: 'edit', id: use.id, time: use.time, file: use.file, ...change }];
}

function digestCommand(use: CommandRun): Activity[] {
  const commands = parseCommands(use.command, use.cwd);
  const steps = commands.map((command) => ({ command, edits: readShellEdits(command) }));
  const others = steps.filter(({ edits }) => edits.length === 0).map(({ command }) => command);
  const checks = others.filter((command) => roleOf(command) === 'check');

  const editsOf = (some: typeof steps) =>
    some
      .flatMap(({ edits }) => edits)
      .slice(0, MAX_EDITS)
      .map((edit): Activity => ({ type: 'edit', id: use.id, time: use.time, ...edit }));
  if (others.every((command) => roleOf(command) === 'look')) return editsOf(steps);

  const lastCheck = steps.findLastIndex(({ command }) => checks.includes(command));
  const runAt = lastCheck < 0 ? steps.length : lastCheck;
  return [...editsOf(steps.slice(0, runAt)), runOf(use, commands, checks), ...editsOf(steps.slice(runAt))];
}

function runOf(use: CommandRun, commands: SimpleCommand[], checks: SimpleCommand[]): Run {
  const outcome = outcomeOf(use, commands, checks);
  const isCheck = checks.length > 0 && outcome !== 'unknown';
  return {
    type: 'run',
    id: use.id,
    time: use.time,
    command: headAndTail(plain(use.command), MAX_COMMAND_LENGTH),
    failed: outcome === 'failed',
    isCheck,
    checks: isCheck ? checks.slice(-MAX_CHECKS).map(readCheck) : [],
    failure: outcome === 'failed' ? describeFailure(use.output, commands) : undefined,
  };
}

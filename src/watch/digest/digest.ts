import { headAndTail, plain } from '../../base/text/plain.ts';
import type { CommandRun, Prompt, ToolUse } from '../../hosts/kit/tool-use.ts';
import { parseCommands } from '../../repo/shell/commands.ts';
import type { Activity } from '../activity/activity.ts';
import { readComplaint } from './complaint.ts';
import { describeReplacements, MAX_EXCERPT_LENGTH } from './edits/replacements.ts';
import { readShellEdits } from './edits/shell.ts';
import { roleOf } from './runs/programs.ts';
import { describeRun } from './runs/run.ts';

const MAX_EDITS = 20;

/** What is worth keeping of a tool call or a prompt, in order: nothing for a search, perhaps edits and a run for a script. */
export function digest(use: ToolUse | Prompt): Activity[] {
  const { id, time } = use;
  switch (use.type) {
    case 'command':
      return use.ending === 'interrupted' ? [] : digestCommand(use);
    case 'edit': {
      const change = describeReplacements(use.replacements);
      return change.lines === 0 ? [] : [{ type: 'edit', id, time, file: use.file, ...change }];
    }
    case 'missed-edit':
      return [
        {
          type: 'miss',
          id,
          time,
          file: use.file,
          excerpt: plain(headAndTail(use.sought, MAX_EXCERPT_LENGTH)),
        },
      ];
    case 'prompt':
      return [readComplaint(use) ?? []].flat();
  }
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
  return [
    ...editsOf(steps.slice(0, runAt)),
    describeRun(use, commands, checks),
    ...editsOf(steps.slice(runAt)),
  ];
}

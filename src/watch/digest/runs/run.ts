import { headAndTail, plain } from '../../../base/text/plain.ts';
import type { CommandRun } from '../../../hosts/kit/tool-use.ts';
import type { SimpleCommand } from '../../../repo/shell/commands.ts';
import { type GitCall, readGitCall } from '../../../repo/shell/git-call.ts';
import type { Run } from '../../activity/activity.ts';
import { readCheck } from './check.ts';
import { readCi } from './ci.ts';
import { describeCiLog, describeFailure } from './failure.ts';
import { isFormatFailure, isFormatting } from './formatting.ts';
import { outcomeOf } from './outcome.ts';
import { outputLines, readVerdict } from './output.ts';
import { printedErrors } from './printed.ts';

const MAX_COMMAND_LENGTH = 400;
const MAX_CHECKS = 4;

type Effect = NonNullable<Run['effects']>[number];

/** How a command went. `checks` are those of its `commands` that tell whether the code works. */
export function describeRun(use: CommandRun, commands: SimpleCommand[], checks: SimpleCommand[]): Run {
  const outcome = outcomeOf(use, commands, checks);
  const failed = outcome === 'failed';
  const lines = outputLines(use.output);
  const ci = readCi(commands, lines);
  // If CI is shown, the commands before it have worked.
  const effects = [...new Set(commands.flatMap((command) => effectOf(command, failed && !ci) ?? []))];
  const isOnOldCode = effects.includes('stash') && effects.includes('unstash');
  const run: Run = {
    type: 'run',
    id: use.id,
    time: use.time,
    command: headAndTail(plain(use.command), MAX_COMMAND_LENGTH),
    failed: failed && !isOnOldCode,
    isCheck: checks.length > 0 && outcome !== 'unknown' && !isOnOldCode && !ci,
    checks: ci ? [] : checks.slice(-MAX_CHECKS).map(readCheck),
    effects: effects.length > 0 ? effects : undefined,
    ci,
  };
  if (ci) return { ...run, failure: ci === 'failed' ? describeCiLog(use.output, commands) : undefined };
  if (!failed) {
    // What `git diff` shows beside a check may hold any words.
    const printed = checks.length > 0 && !commands.some(showsFiles) ? printedErrors(lines) : [];
    return {
      ...run,
      failure: printed.length > 0 ? describeFailure(use.output, commands, printed) : undefined,
    };
  }
  const needsFormat = isFormatFailure(
    checks,
    lines,
    readVerdict(lines.filter(isNotTaskRunners)) === 'failed',
  );
  return {
    ...run,
    failure: { ...describeFailure(use.output, commands), needsFormat: needsFormat || undefined },
  };
}

function effectOf(command: SimpleCommand, failed: boolean): Effect | undefined {
  if (isFormatting(command)) return failed ? undefined : 'format';
  const git = readGitCall(command);
  if (git?.subcommand === 'push') return failed ? undefined : 'push';
  if (git && switchesBranch(git)) return failed ? undefined : 'switch';
  if (git?.subcommand !== 'stash') return undefined;
  const action = git.args[0]?.text ?? 'push';
  if (/^(pop|apply)$/.test(action)) return 'unstash';
  return /^(push|save|-.*)$/.test(action) ? 'stash' : undefined;
}

function switchesBranch({ subcommand, args }: GitCall): boolean {
  const words = args.map(({ text }) => text);
  const namesNoFile = words.length === 1 && !words[0]?.includes('.');
  return subcommand === 'switch' || (subcommand === 'checkout' && (words.includes('-b') || namesNoFile));
}

function showsFiles(command: SimpleCommand): boolean {
  return /^(diff|show|log)$/.test(readGitCall(command)?.subcommand ?? '');
}

/** A task runner says that its task failed, whatever the cause was. */
function isNotTaskRunners(line: string): boolean {
  return !/^(?:npm |g?make|error Command failed|error: script )|ELIFECYCLE|ERROR task failed/.test(line);
}

import type { CommandRun } from '../../../hosts/kit/tool-use.ts';
import type { SimpleCommand } from '../../../repo/shell/commands.ts';
import { outputLines, readVerdict } from './output.ts';
import { COMPARISONS, SEARCHES } from './programs.ts';

type Outcome = 'failed' | 'passed' | 'unknown';

/** How the checks among `commands` went. Their exit status decides, or their output if a pipe hides the status. */
export function outcomeOf(run: CommandRun, commands: SimpleCommand[], checks: SimpleCommand[]): Outcome {
  const exitedBadly = run.ending === 'failed';
  const lastProgram = commands.at(-1)?.program ?? '';
  const endsInSearch = SEARCHES.has(lastProgram);
  if (checks.length === 0) return exitedBadly && !endsInSearch ? 'failed' : 'passed';
  if (!exitedBadly && checks.every(({ statusHidden }) => !statusHidden)) return 'passed';

  const lines = outputLines(run.output).filter((line) => !/^Exit code \d+$/.test(line));
  const verdict = echoedOutcome(commands, lines) ?? readVerdict(withoutEchoes(commands, lines));
  if (exitedBadly) {
    const isTheirs = checks.some(({ statusHidden }) => !statusHidden) || COMPARISONS.has(lastProgram);
    const foundNoMatch = endsInSearch && (verdict === 'passed' || lines.length === 0);
    if (isTheirs && !foundNoMatch) return 'failed';
  }
  // Lines picked out by a search, such as debug output, are no sign of success.
  const isPicked = lines.length > 0 && commands.some(({ program }) => SEARCHES.has(program));
  return verdict ?? (isPicked ? 'unknown' : 'passed');
}

/** What the agent's own `echo` printed says nothing about the check. */
function withoutEchoes(commands: SimpleCommand[], lines: string[]): string[] {
  const echoes = new Set(commands.map(({ stdout }) => stdout?.text.trim()));
  return lines.filter((line) => !echoes.has(line));
}

/** Reads a closing `; echo "exit: $?"` or `|| echo failed`. */
function echoedOutcome(commands: SimpleCommand[], lines: string[]): Outcome | undefined {
  const [previous, last] = commands.slice(-2);
  const text = last?.stdout?.text.trim();
  const printed = lines.at(-1) ?? '';
  if (!previous || !text) return undefined;
  if (last?.conditional && text === printed && /fail|error/i.test(text)) return 'failed';

  const at = text.indexOf('$?');
  if (at < 0 || !printed.startsWith(text.slice(0, at))) return undefined;
  // Zero proves nothing, since it may be the status of a filter.
  return parseInt(printed.slice(at), 10) > 0 && !SEARCHES.has(previous.program) ? 'failed' : undefined;
}

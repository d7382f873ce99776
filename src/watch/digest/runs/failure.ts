import { contentId } from '../../../base/text/hash.ts';
import { headAndTail, plain } from '../../../base/text/plain.ts';
import type { SimpleCommand } from '../../../repo/shell/commands.ts';
import type { Failure } from '../../activity/activity.ts';
import { normalise } from './normalise.ts';
import { lastCount, matchesAny, outputLines } from './output.ts';
import { FILTERS } from './programs.ts';
import { BOILERPLATE, CAUSES, FAILED_COUNTS, FAILING_TEST, PASSED_COUNT, PROBLEM_COUNT } from './signs.ts';

const MAX_ERRORS = 24;
const MAX_OUTPUT_LENGTH = 1200;
const DEFAULT_CUT_LINES = 10;
const KIND = /\b(?:[A-Z]\w{0,40}[a-z](?:Error|Exception)|(?:TS|CS)\d{4}|E\d{4}|panic)\b/;
/** With a column, which a failed assertion lacks. */
const COMPILER_ERROR = /^(?:\S+: )?(\S+\.\w+)(?::\d+:\d+|\(\d+,\d+\))/;
const ERROR_WORD = /fail|error|fatal|cannot|can't|unable|invalid|missing|mismatch|wrong|expected|not found/i;

/**
 * Reduces the output of a failed run to what identifies the failure, leaving out debug output and progress.
 * `printed` are the lines that show a failure although the exit code did not.
 */
export function describeFailure(output: string, commands: SimpleCommand[], printed: string[] = []): Failure {
  const lines = outputLines(output).filter((line) => !matchesAny(BOILERPLATE, line));
  const isCause = (line: string) => (printed.length > 0 ? printed.includes(line) : matchesAny(CAUSES, line));
  const causes = lines.filter(isCause);
  const others = lines.filter((line) => !isCause(line));
  const errors = causes.length > 0 ? causes : guessErrors(lines);
  const places = causes.flatMap((line) => COMPILER_ERROR.exec(line)?.[1] ?? []);
  return {
    errors: fingerprints(errors.map(normalise)),
    places: places.length > 0 ? fingerprints(places) : undefined,
    // Failing tests are counted before error lines, since less logging is not progress.
    size: errors.filter((line) => FAILING_TEST.test(line)).length || errors.length,
    isSpecific: causes.length > 0,
    isPartial: commands.some((command) => mayHaveCut(command, output)),
    failedCount: lastCount(lines, FAILED_COUNTS) ?? lastCount(others, [PROBLEM_COUNT]),
    passedCount: lastCount(lines, [PASSED_COUNT]),
    kind: KIND.exec(causes.join('\n'))?.[0],
    output: excerptOf(plain(output).trim(), causes[0]),
  };
}

/** A log of CI has the job, the step and the time in front of each line. */
export function describeCiLog(output: string, commands: SimpleCommand[]): Failure {
  return describeFailure(
    output.replace(/^(?:[^\t\n]{0,200}\t){0,2}\uFEFF?\d{4}-\d\d-\d\dT[\d:.]+Z /gm, ''),
    commands,
  );
}

function fingerprints(lines: string[]): string[] {
  return [...new Set(lines)].slice(0, MAX_ERRORS).map((line) => contentId([line], 6));
}

/** For an unknown tool: the lines with a word such as "error", or else the last lines. */
function guessErrors(lines: string[]): string[] {
  const complaints = lines.filter((line) => ERROR_WORD.test(line));
  return complaints.length > 0 ? complaints : lines.slice(-MAX_ERRORS);
}

/** `tail -20` has cut nothing from an output of 12 lines. */
function mayHaveCut({ program, argv }: SimpleCommand, output: string): boolean {
  if (program !== 'head' && program !== 'tail') return FILTERS.has(program);
  const limit = /\d+$/.exec(argv.at(-1)?.text.slice(-10) ?? '')?.[0] ?? DEFAULT_CUT_LINES;
  // The host trims blank lines off both ends.
  return output.split('\n').length + 2 >= Number(limit);
}

/** Long output often opens with the tests that passed, so the head is taken from the first error on. */
function excerptOf(output: string, firstError = ''): string {
  const start = Math.min(output.indexOf(firstError), output.length - MAX_OUTPUT_LENGTH);
  return start > 0
    ? `[…]\n${headAndTail(output.slice(start), MAX_OUTPUT_LENGTH)}`
    : headAndTail(output, MAX_OUTPUT_LENGTH);
}

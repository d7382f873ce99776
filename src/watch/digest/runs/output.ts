import { plain } from '../../../base/text/plain.ts';
import { CRASHES, FAILED_COUNTS, PASSES, STACK_FRAME, VERDICTS } from './signs.ts';

/** With both bounded, no pattern can take long, whatever a program prints. */
const MAX_LINE_LENGTH = 300;
const MAX_LINES = 4000;

/** What Turborepo, mise and Docker Compose put before each line of a task's output. */
const TASK_PREFIX =
  /^(?:@?[\w./-]+(?::[a-z][\w-]*)+: |\[[a-z][\w-]*:[\w:-]+\] |\[(?:test|lint|build|check)\] |[a-z][\w-]*-\d+ +\| )/;

/** The non-empty lines of a command's output, trimmed, and without colour or the name of their task. */
export function outputLines(output: string): string[] {
  const all = output.split(/[\r\n]+/);
  const kept = all.length > MAX_LINES ? [...all.slice(0, MAX_LINES / 2), ...all.slice(-MAX_LINES / 2)] : all;
  return kept
    .map((line) => plain(line.slice(0, MAX_LINE_LENGTH)).replace(TASK_PREFIX, '').trim())
    .filter(Boolean);
}

/** What the output alone says of a run. The mere word "failed" or "error" says nothing. */
export function readVerdict(lines: string[]): 'failed' | 'passed' | undefined {
  if (lastCount(lines, FAILED_COUNTS) || lines.some((line) => matchesAny(VERDICTS, line))) return 'failed';
  const passedAt = lines.findLastIndex((line) => matchesAny(PASSES, line));
  // A program that went on after an error only logged it.
  const crashedAt = lines.findLastIndex((line, index) => {
    const next = lines[index + 1];
    return matchesAny(CRASHES, line) && (next === undefined || STACK_FRAME.test(next));
  });
  if (crashedAt > passedAt) return 'failed';
  return passedAt < 0 ? undefined : 'passed';
}

export function matchesAny(signs: RegExp[], line: string): boolean {
  return signs.some((sign) => sign.test(line));
}

/** The last number above zero that one of the signs captures. */
export function lastCount(lines: string[], signs: RegExp[]): number | undefined {
  return lines
    .flatMap((line) => signs.flatMap((sign) => sign.exec(line)?.slice(1) ?? []))
    .map(Number)
    .findLast((amount) => amount > 0);
}

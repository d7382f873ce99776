import { matchesAny } from './output.ts';
import { BOILERPLATE, CRASHES, PASSES, VERDICTS } from './signs.ts';

// How a script that exits with 0 says how it went. hooks/signs.sh must know a word of each pattern of a failure.

/** A verdict that the script's author wrote. It counts even beside cases that passed. */
const FAILS = [
  /^\W{0,4}(?:FAIL|FAILED|FAILURE|Failure|BUG)\b|[:\s[(](?:FAIL|FAILED|INCORRECT|WRONG)[\])!.]*$|: FAIL(?:ED)? [-(]|^(?:\w+ ){1,3}FAIL(?:ED)?\b|^❌/,
  /\b(?:bug|issue|problem) (?:(?:is|was|not|still) ){0,2}(?:reproduced|confirmed|persists|present|exists)\b/i,
];

/** An error that it caught and printed. A program that goes on to succeed has only logged it. */
const ERRORS = [
  ...CRASHES,
  ...VERDICTS,
  /^ERROR\b|\b(?:[Ff]ailed|[Cc]rashed|[Ee]xception|[Ee]rror)(?: [\w']+){0,4}: \S|\b[A-Z]\w+(?:Error|Exception)\b/,
  /^(?:[\w']+ ){0,4}(?:[Ff]ailed|[Mm]ismatch)\b/,
  /^\{(?:"\w+": ?[^{]*?)?"error": ?["{]/, // a server's answer
];

/** The whole run's result, as opposed to that of one case. */
const ALL_PASSED =
  /\b\d+ (?:\w+ )?pass(?:ed|ing)?\b|\ball (?:\w+ ){0,2}passed\b|^OK(?:$| \()|^ok\s+\S+\s+(?:\(cached|[\d.]+s)|^test result: ok|BUILD SUCCESS/i;
const SOME_FAILED = /\b[1-9]\d* fail|\b(\d+)\/(?!\1\b)\d+ pass/i;
const SUCCESSES = [
  ...PASSES,
  /^\W{0,4}(?:success|pass(?:ed)?)\b(?!": ?false)|^✅|\b(?:succeeded|successful(?:ly)?|passed)\W*$/i,
];
const HARMLESS =
  /^\W{0,2}(?:debug|info|warn)|\b(?:as expected|expected(?:ly)? \w*(?:error|exception|fail)|correctly|warning)|\b(?:0|no) (?:errors?|fail)/i;
/** As in "Failed: 0", but not in "total is wrong: 0". */
const NONE_COUNTED = /^(?!❌.*\b(?:wrong|incorrect|expected|got)\b).*: (?:0|none|null|nil|false)\W*$/i;

/** The lines in which a check that exited with 0 says that it failed. */
export function printedErrors(lines: string[]): string[] {
  const isError = (line: string, signs: RegExp[]) =>
    matchesAny(signs, line) && !matchesAny([HARMLESS, NONE_COUNTED, ...SUCCESSES, ...BOILERPLATE], line);
  if (lines.some((line) => ALL_PASSED.test(line) && !SOME_FAILED.test(line))) return [];
  const lastSuccess = lines.findLastIndex((line) => matchesAny(SUCCESSES, line));
  return lines.filter(
    (line, index) => isError(line, FAILS) || (index > lastSuccess && isError(line, ERRORS)),
  );
}

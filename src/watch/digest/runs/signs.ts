// How tools report on a run. Each pattern is tried on one trimmed line of bounded length.
// hooks/signs.sh must know a word of every pattern in FAILED_COUNTS, VERDICTS and CRASHES.

/** A tool's own total of failures. */
export const FAILED_COUNTS = [
  /^(?:Tests:?|Test Files|Test Suites:) +(\d+) failed/, // Jest, Vitest
  /^(?:=+ )?(\d+) failed(?:,| in |$)/, // pytest, Playwright
  /^(?:=+ )?(?:\d+ \w+, )*(\d+) errors? in [\d.]+s/, // pytest
  /^(?:\w+:? )?\d+ passed[,;] (\d+) failed/i,
  /^(\d+) fail(?:ing)?$/, // Mocha, Bun
  /^[#ℹ] fail +(\d+)$/, // node:test, TAP
  /^test result: FAILED\. \d+ passed; (\d+) failed/, // Cargo
  /^FAILED \((?:failures|errors)=(\d+)/, // unittest
  /^\d+ (?:examples?|tests?|runs|specs?), (?:\d+ assertions, )?(\d+) failures?/, // RSpec, ExUnit, Minitest
  /\bTests(?: run)?: \d+, (?:Assertions: \d+, )?Failures: (\d+)/, // Maven, PHPUnit
  /^Failed! +- Failed: +(\d+)/, // .NET
  /^Found (\d+) errors?\b(?!.* 0 remaining)/, // tsc, mypy, Ruff, Biome
  /^✖ \d+ problems? \((\d+) errors?/, // ESLint
  /^error: could not compile .* due to (\d+) previous error/, // Cargo
  /^(\d+) issues:$/, // golangci-lint
];

/** Too loose to show that a run failed, but good for the size of one that did. */
export const PROBLEM_COUNT = /\b(\d+) (?:\w+ )?(?:errors?|fail(?:ed|ing|ures?)|problems?|violations?)\b/i;

export const PASSED_COUNT = /\b(\d+) pass(?:ed|ing)?\b|^[#ℹ] pass +(\d+)$/;

/** Lines that say that the run failed, whatever else it printed. */
export const VERDICTS = [
  /^(?:--- )?FAIL(?:$|:? |\t)/, // Go, Jest, Vitest, unittest
  /^FAILED(?:$| \S+::)/, // pytest
  /^=+ (?:FAILURES|ERRORS) =+$/, // pytest
  /^✕ |^● .* › |^\(fail\) |^✖ failing tests/, // Jest, Bun, node:test
  /^not ok \d+(?!.*# TODO)/, // TAP
  /\berror (?:TS|CS)\d+:/, // tsc, C#
  /^error\[E\d+\]|^error: (?:could not compile|test failed)/, // Cargo
  /^\S+:\d+(?::\d+)?: (?:fatal )?error\b/, // GCC, Clang, javac, mypy
  /^\d+:\d+ +error /, // ESLint
  /^\S+\.go:\d+:\d+: /, // Go
  /^Node\.js v\d+\.\d+\.\d+$|^exit status [1-9]|^note: run with `RUST_BACKTRACE/, // the end of a crash
  /^npm (?:ERR!|error) |\bELIFECYCLE\b|^error Command failed|^error: script .* exited/,
  /^g?make(?:\[\d+\])?: \*\*\*/,
  /\bBUILD FAIL(?:ED|URE)\b|^Build FAILED|\bERROR task failed/,
];

/** Lines that a dying program prints, but that a healthy one may log too. */
export const CRASHES = [
  /^(?:E +|Uncaught )?(?:[\w.]*[a-z](?:Error|Exception)|Error)(?: \[\w+\])?(?::|$)/,
  /^Traceback \(most recent call last\)|^Exception in thread /,
  /^panic: |^thread .* panicked at /,
  /^error: |\b(?:Fatal|Parse) error: /,
  /\bSegmentation fault\b|: command not found$/,
  /^[✖✗×] /,
];

export const STACK_FRAME = /^(?:at |from \S+:\d|File "|goroutine \d|#\d+ |\[signal )/;

export const PASSES = [
  /^(?:Tests:?|Test Files) +(?:\d+ \w+, )*\d+ passed/,
  /^(?:=+ )?\d+ pass(?:ed|ing)?\b/,
  /^(?:ok[ \t]|OK\b|PASS\b|test result: ok|Passed!)/,
  /^[✓✔] |^\(pass\) /,
  /^[#ℹ] fail +0$|\b0 (?:failures|failed)\b/,
  /\bBUILD SUCCESS|\ball (?:\w+ ){0,2}passed\b/i,
];

export const FAILING_TEST = /^(?:--- )?FAIL: |^FAILED \S+::|^not ok |^✕ |^\(fail\) |^● (?!Console)/;

/** In a run known to have failed, the lines that say why. */
export const CAUSES = [
  ...CRASHES,
  FAILING_TEST,
  /^ERROR: |^E {2,}|^\d+\) \S/,
  /^(?:Expected|Received|Actual|expected|actual|got|want|left|right)\b/,
  /^\S+\.\w+:\d+(?::\d+)?: (?!warning|note|in )/,
  /\berror(?: [A-Z]+\d+|\[\w+\])?:|^\d+:\d+ +error /,
];

/** Lines that end every failure's output, and so do not tell one failure from another. */
export const BOILERPLATE = [
  /^Exit code \d+$|^exit status \d+$|^Node\.js v\d/,
  /^Traceback \(|^✖ (?:failing tests|\d+ problems?)/,
  /^error: (?:could not compile|test failed|script |aborting)/,
];

import { isLastCheckFailing } from '../../../src/watch/triggers/last-check.ts';
import { findLoop } from '../../../src/watch/triggers/stuck.ts';
import { edit, failed, missed, ran, write } from '../../support/tool-uses.js';
import { activitiesOf, alarmsIn, times } from './support.js';

const isOn = (...steps) => findLoop(activitiesOf(steps), { attemptThreshold: 5 }) !== undefined;

describe('a check that prints its failure and exits with 0', () => {
  const cycles = (amount, output) =>
    times(amount, (n) => [edit(), ran('python probe.py', `DEBUG ${n}\n${output}`)]);

  test.each([
    'Traceback (most recent call last):\n  File "a.py", line 3\nKeyError: \'id\'\ncleaning up',
    'Caught exception: no such column',
    'FAILURE: the totals differ',
    'PASS: empty list\nFAIL: one item',
    'SUCCESS: created\nsave failed: the row is locked',
    'Bug reproduced!',
    '❌ wrong total',
    '❌ total is wrong: 0',
    'Test 1: PASSED\nTest 2: FAILED (expected 30, got 0)',
    '{"success":false,"error":"The user was not found"}',
    'FAIL sub: expected 1 got 2\n1 failed, 3 passed',
    'case a: PASS\ncase b: FAIL\n1/2 passed',
  ])('is a loop on the fourth version: %j', (output) => {
    expect(alarmsIn(cycles(3, output))).toEqual([]);
    expect(alarmsIn(cycles(6, output))).toEqual([
      expect.stringMatching(
        /^`python probe.py` exited with 0 but printed the same \w+ 4 times across 3 edits to auth.ts$/,
      ),
    ]);
  });

  test.each([
    'Error: connection refused, retrying\nSUCCESS',
    'Tests: 5 passed, 5 total\nError: closed during teardown',
    'FAIL: on purpose\n3 passed in 0.1s',
    'Caught expected error: bad input',
    'WARNING: error while formatting: x',
    'errors: 0\nfailed: 0',
  ])('is none with a pass line or a harmless one: %j', (output) => {
    expect(alarmsIn(cycles(8, output))).toEqual([]);
  });

  test('starts afresh after a clean run, and does not keep finished work from its review', () => {
    const three = () => cycles(3, 'FAIL: x');
    expect(alarmsIn(three(), ran('python probe.py', 'fine'), three())).toEqual([]);
    expect(isLastCheckFailing(activitiesOf(three()))).toBe(false);
  });
});

describe('a failure that comes back', () => {
  const fail = (...errors) => [
    edit(),
    failed('npm test', errors.map((each) => `TypeError: ${each}`).join('\n')),
  ];

  test('is a loop with a slip between', () => {
    expect(alarmsIn(fail('a'), fail('a'), fail('slip'))).toEqual([]);
    expect(alarmsIn(fail('a'), fail('a'), fail('slip'), fail('a'))).toEqual([
      '`npm test` failed 4 times, 3 of them with an error that keeps coming back, across 3 edits to auth.ts',
    ]);
  });

  test('is a loop beside partial progress, once it outlasts that', () => {
    const steps = [fail('a', 'b', 'c'), fail('a', 'b', 'd'), fail('a', 'b'), fail('a', 'e'), fail('a', 'f')];
    expect(alarmsIn(steps.slice(0, 4))).toEqual([]);
    expect(alarmsIn(steps)).toHaveLength(1);
  });

  test("is seen through a monorepo's prefixes", () => {
    const output = 'web:test: (fail) login > accepts [1.2ms]\nweb:test:  1 fail';
    expect(alarmsIn(times(4, () => [edit(), ran('turbo test | tail', output)]))).toHaveLength(1);
  });
});

describe("the user's reports", () => {
  const ERROR = "TypeError: Cannot read properties of undefined (reading 'id')\n    at login (auth.ts:3:9)";
  const chat = (amount) => times(amount, () => 'What does this option do?');

  test('are a loop when two have an edit between them, and are pointed out once', () => {
    expect(
      alarmsIn('Add a menu', edit(), 'Still broken', edit(), 'same error as before', edit(), 'still broken'),
    ).toEqual([
      'the user reported a fault 2 times across 1 edit to auth.ts, last with "same error as before"',
    ]);
  });

  test('name an error that was pasted twice, although its line moved', () => {
    expect(alarmsIn(`app.js:3: ${ERROR}`, edit(), `app.js:7: ${ERROR}`)).toEqual([
      'the user pasted the same error again after 1 edit to auth.ts',
    ]);
  });

  test('do not take two tracebacks for the same error', () => {
    const traceback = (error) => `Traceback (most recent call last):\n  File "a.py", line 3\n${error}`;
    const steps = [
      traceback("KeyError: 'user_id'"),
      edit(),
      traceback('ZeroDivisionError: division by zero'),
    ];
    expect(alarmsIn(steps)).toEqual([expect.stringContaining('reported a fault 2 times')]);
  });

  test.each([
    ['a screenshot after a report', [edit(), 'still broken', edit(), '[Image #1]'], 1],
    ['three screenshots', [edit(), '[Image #1]', edit(), '[Image #2]', edit(), '[Image #3]'], 1],
    ['two reports within six prompts', ['still broken', edit(), chat(4), 'still broken'], 1],
    ['two screenshots', [edit(), '[Image #1]', edit(), '[Image #2]'], 0],
    ['a new fault after a fix', [edit(), 'still broken', edit(), 'works now', "The export doesn't work"], 0],
    [
      'a second loop after a fix',
      times(2, () => ['still broken', edit(), 'still broken', edit(), 'works now']),
      2,
    ],
    ['one report', ['Add a menu', edit(), 'still broken', edit(), 'thanks'], 0],
    ['the task and one report', ['The menu is broken', edit(), 'still broken'], 0],
    ['no edit between', [edit(), 'still broken', 'still broken'], 0],
    ['only notes between', [edit(), 'still broken', edit('NOTES.md'), 'still broken'], 0],
    ['two reports far apart', ['still broken', edit(), chat(5), 'still broken'], 0],
  ])('%s', (_, steps, alarms) => {
    expect(alarmsIn(steps)).toHaveLength(alarms);
  });
});

describe('edits that cannot be applied', () => {
  const misses = (amount, file = 'a.ts') => times(amount, () => missed(file));

  test('are a loop at the third on one file, until one applies', () => {
    expect(alarmsIn(misses(2), misses(2, 'b.ts'), edit('c.ts'), misses(3))).toEqual([
      '3 edits to a.ts could not be applied, since their text did not match',
    ]);
    expect(isOn(misses(3), edit('a.ts'))).toBe(false);
    expect(alarmsIn(misses(2), edit('a.ts'), misses(2))).toEqual([]);
  });
});

describe('CI', () => {
  const push = () => [edit(), ran('git commit -am Fix && git push')];
  const GREEN = 'lint\tpass\t20s\thttps://ci.example/1';
  const RED = `e2e\tfail\t3m5s\thttps://ci.example/2\n${GREEN}`;
  const row = (result, workflow) =>
    `completed\t${result}\tFix\t${workflow}\tmain\tpush\t7\t1m\t2026-01-01T00:00:00Z`;

  test.each([
    () => failed('gh pr checks 7', RED),
    () => failed('gh -R a/b pr checks 7', RED),
    () => [ran('gh run view 8', '✓ main Lint · 8'), ran('gh run view 7', 'X main CI · 7')],
    () => ran('sleep 60; gh pr checks | head', RED),
    () => failed('gh run watch 7 --exit-status', 'X main CI · 7\nX test in 20s'),
    () => ran('gh run view 7 --log-failed | tail', 'test\tRun\t2026-01-01T00:00:00.1Z FAIL a.test.ts'),
    () => ran('gh run list', `${row('success', 'Lint')}\n${row('failure', 'Test')}`),
    () => ran('gh run view 7 --json conclusion', '{"conclusion":"failure"}'),
  ])('is a loop when it fails on three pushes (%#)', (look) => {
    expect(alarmsIn(times(2, () => [push(), look(), look(), ran('npm test')]))).toEqual([]);
    expect(alarmsIn(times(5, () => [push(), look(), ran('npm test')]))).toEqual([
      'CI failed on 3 pushes in a row',
    ]);
  });

  test('is seen in the command that pushes', () => {
    expect(alarmsIn(times(3, () => [edit(), failed('git push && gh pr checks --watch', RED)]))).toHaveLength(
      1,
    );
  });

  test.each([
    [
      'a pass between',
      (n) => [push(), n % 3 === 2 ? ran('gh pr checks', GREEN) : failed('gh pr checks', RED)],
    ],
    [
      'a run that passes between',
      (n) => [push(), ran('gh run view 7', `${n % 3 === 2 ? '✓' : 'X'} main CI · 7`)],
    ],
    ['a new branch each time', (n) => [ran(`git checkout -b fix-${n}`), push(), failed('gh pr checks', RED)]],
    [
      'a scheduled run that failed',
      () => [push(), ran('gh run list', row('failure', 'Nightly').replace('push', 'schedule'))],
    ],
    ['no push between', () => [edit(), failed('gh pr checks', RED)]],
    ['pushes that are rejected', () => [edit(), failed('git push'), failed('gh pr checks', RED)]],
    [
      'checks that are pending',
      () => [push(), failed('gh pr checks', 'e2e\tpending\t0\thttps://ci.example/2')],
    ],
    [
      'old failures in a list',
      () => [push(), ran('gh run list', `${row('success', 'Test')}\n${row('failure', 'Test')}`)],
    ],
  ])('is none with %s', (_, round) => {
    expect(alarmsIn(times(6, round))).toEqual([]);
  });
});

describe('no alarm', () => {
  const OLD = 'FAILED tests/test_db.py::test_live - OSError: no database\n1 failed, 9 passed in 1s';
  const suite = () => [edit(), failed('pytest', OLD)];

  test.each([
    ['a stash in one command', [ran('git stash && pytest | tail -3; git stash pop', OLD)]],
    [
      'a stash whose output names no error',
      [ran('git stash && pytest | tail -1; git stash pop', '1 failed, 9 passed in 1s')],
    ],
    ['a stash in three', [ran('git stash'), failed('pytest', OLD), ran('git stash pop')]],
    ['a revert', [ran('git checkout auth.ts'), failed('pytest', OLD)]],
  ])('for a failure that %s showed on the old code, but one for a new failure beside it', (_, baseline) => {
    expect(alarmsIn(suite(), baseline, times(6, suite))).toEqual([]);
    const worse = () => [edit(), failed('pytest', `FAILED tests/test_a.py::test_x - KeyError: 1\n${OLD}`)];
    expect(alarmsIn(suite(), baseline, times(4, worse))).toHaveLength(1);
  });

  test('for one compile error that moves through the files of a refactoring', () => {
    const build = (file) => [
      edit(),
      failed('go build ./...', `${file}.go:3:9: cannot use s as Trusted value`),
    ];
    expect(alarmsIn(times(8, (n) => build(`pkg${n}/a`)))).toEqual([]);
    expect(alarmsIn(times(4, () => build('a')))).toHaveLength(1);
  });

  test('for a program that is meant to fail on samples that the agent writes', () => {
    const sample = (n) => [
      write('foo.py', `x${n} = 1`),
      failed('pylint foo.py', 'foo.py:1:0: C0104: Disallowed name'),
    ];
    expect(alarmsIn(edit('rules.py'), times(8, sample))).toEqual([]);
  });

  test('while a reproduction is being written, unless that goes on and on', () => {
    const draft = (n) => [
      write('repro.py', `draft ${n}`),
      failed('python repro.py', `ImportError: ${'abcdefgh'[n]}`),
    ];
    expect(alarmsIn(times(6, draft))).toEqual([]);
    expect(alarmsIn(times(7, draft))).toHaveLength(1);
  });

  test('for a start-up error that every program on the machine prints', () => {
    const NOISE = "ModuleNotFoundError: No module named 'hack'\nRemainder of file ignored";
    const probes = times(3, (n) => ran(`python -c "print(${n})"`, NOISE));
    expect(
      alarmsIn(
        probes,
        times(6, () => [edit(), ran('python app.py', NOISE)]),
      ),
    ).toEqual([]);
  });
});

test.each(['bin/test', 'script/test a.py', '/app/bin/test', 'cd lib && ../bin/test', 'tools/diff'])(
  "the project's own %s is a check",
  (command) => {
    expect(alarmsIn(times(4, () => [edit(), failed(command, 'KeyError: 1')]))).toHaveLength(1);
  },
);

test.each(['test -f a', '/usr/bin/test -f a', '/bin/ls a', '~/.cargo/bin/rg a'])(
  '%s is no check',
  (command) => {
    expect(activitiesOf(failed(command))).toEqual([]);
  },
);

describe('a failed check of the format', () => {
  const isFailing = (...steps) => isLastCheckFailing(activitiesOf(edit(), steps));

  test.each([
    ['cargo fmt --check', 'cargo fmt'],
    ['cargo +nightly fmt --all -- --check', 'cargo fmt --all && git add -A'],
    ['npx prettier --check .', 'npx prettier --write .'],
    ['npm run format:check', 'npm run format'],
    ['npm run lint', 'npm run lint:fix'],
    ['python -m black --check .', 'black src'],
    ['uv run ruff format --check', 'ruff format'],
    ['test -z "$(gofmt -l .)" && make fmt-check', 'gofmt -w .'],
  ])('%s is mended by %s', (check, format) => {
    expect(isFailing(failed(check))).toBe(true);
    expect(isFailing(failed(check), ran(format))).toBe(false);
    expect(isFailing(failed(check), failed(format))).toBe(true);
  });

  test('is told from failing tests in the same command', () => {
    const both = 'cargo fmt --check && cargo test';
    expect(isFailing(failed(both, 'Diff in /app/a.rs:3:'), ran('cargo fmt'))).toBe(false);
    expect(isFailing(failed(both, 'test result: FAILED. 1 passed; 1 failed'), ran('cargo fmt'))).toBe(true);
  });
});

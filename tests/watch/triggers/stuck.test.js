import { isLastCheckFailing } from '../../../src/watch/triggers/last-check.ts';
import { findLoop } from '../../../src/watch/triggers/stuck.ts';
import { edit, failed, ran, write } from '../../support/tool-uses.js';
import { activitiesOf, alarmsIn, times } from './support.js';

const loopIn = (...uses) => findLoop(activitiesOf(uses), { attemptThreshold: 5 });

/** One failure, with another line number, folder and timing each time. */
const typeError = (n) => `FAIL src/auth.test.ts (${n}.2 s)
  ● login › accepts a user
    TypeError: Cannot read '/tmp/run-${n}/user.json' after ${n}0 ms
      at login (src/auth.ts:${n}1:9)
Tests: 1 failed, 4 passed, 5 total`;
const sameFailure = (n) => [edit(), failed('npm test', typeError(n))];
const newFailure = (n) => [edit(), failed('npm test', `AssertionError: got ${n}`)];

describe('the same failure', () => {
  test('is a loop once it has survived three edits', () => {
    const cycles = times(4, sameFailure);
    expect(loopIn(cycles.slice(0, 3))).toBeUndefined();
    expect(loopIn(cycles)).toMatchObject({
      toolUseId: cycles[3][1].id,
      evidence: '`npm test` failed 4 times with the same TypeError across 3 edits to auth.ts',
    });
  });

  test('is followed through other spellings of the command, shell edits and debug output', () => {
    const loop = loopIn(
      failed('npm test', typeError(1)),
      ran("sed -i 's/a/b/' auth.ts && npm run test -- --verbose 2>&1 | tail -40", typeError(2)),
      edit('user.ts'),
      failed('npx jest src/auth.test.ts', `user is undefined\n${typeError(3)}`),
      edit(),
      ran('npm test || true', typeError(4)),
    );
    expect(loop.evidence).toBe(
      '`npm test` and other checks failed 4 times with the same TypeError across 3 edits to auth.ts, user.ts',
    );
  });

  test.each(['', 'the totals differ', 'build/out.txt:7: bad header'])(
    'of an unknown script may be %j',
    (output) => {
      expect(loopIn(times(4, () => [edit(), failed('./check.sh', output)])).evidence).toMatch(/same error/);
    },
  );

  test('is no smaller for logging less', () => {
    const output = (n) => `${'a_test.go:9: waiting\n'.repeat(5 - n)}--- FAIL: TestPrompt (1${n}.0s)`;
    expect(loopIn(times(4, (n) => [edit(), failed('go test ./...', output(n))]))).toBeDefined();
  });

  test('outlasts unrelated successes', () => {
    const others = [ran('ls'), ran('git status'), ran('npm run lint'), ran('npm test -- other.test.ts')];
    expect(
      loopIn(
        times(4, (n) => [sameFailure(n), others]),
        edit(),
      ),
    ).toBeDefined();
  });

  test('ends with a pass of the check, or of a wider one', () => {
    const cycles = times(4, () => [
      edit(),
      failed('python3 -m pytest tests/test_a.py::test_x', 'E   assert 1 == 2'),
    ]);
    expect(loopIn(cycles, ran('pytest tests/test_b.py'))).toBeDefined();
    expect(loopIn(cycles, ran('pytest -q tests/ | tail -1', '9 passed in 1s'))).toBeUndefined();
  });
});

describe('failures that differ', () => {
  test('are a loop at the threshold', () => {
    expect(loopIn(times(4, newFailure))).toBeUndefined();
    expect(loopIn(times(5, newFailure)).evidence).toBe(
      '`npm test` failed 5 times with no success across 4 edits to auth.ts',
    );
    expect(findLoop(activitiesOf(times(2, newFailure)), { attemptThreshold: 2 })).toBeDefined();
  });

  test('add up across checks only while nothing passes', () => {
    const cycle = (n) => [edit(), failed(`node try${n}.js`, `Error: ${n}`)];
    expect(loopIn(times(5, cycle)).evidence).toMatch(/^`node try0.js` and other checks failed 5 times/);
    expect(loopIn(times(9, (n) => [cycle(n), ran('npm test')]))).toBeUndefined();
  });

  test('are a loop when their number only goes up and down', () => {
    const cycle = (n) => [edit(), failed('npm test', `Error: ${n % 2}\nTests: ${3 - (n % 2)} failed`)];
    expect(loopIn(times(6, cycle))).toBeDefined();
  });
});

describe('edits that undo each other', () => {
  const fail = (n) => failed('npm test', `Error: ${n}`);

  test.each([
    ['replacements', edit('a.ts', 'x\n< 1', 'x\n<= 1'), edit('a.ts', '<= 1\ny', '< 1\ny')],
    ['whole files', write('a.ts', 'two'), write('a.ts', 'one')],
    ['substitutions', ran("sed -i 's/a\\.b/c/' a.ts"), ran("sed -i 's|c|a.b|g' a.ts")],
  ])('are a loop as %s', (_, there, back) => {
    expect(loopIn(write('a.ts', 'one'), fail(1), there, fail(2), back, fail(1)).evidence).toBe(
      '`npm test` failed 3 times while edits to a.ts undid each other',
    );
    expect(loopIn(write('a.ts', 'one'), fail(1), there, fail(2), back, ran('npm test'))).toBeUndefined();
  });

  test('are no loop when they add and remove debug output', () => {
    const [add, remove] = [edit('a.ts', 'x', 'x\nlog()'), edit('a.ts', 'x\nlog()', 'x')];
    expect(loopIn(fail(1), add, fail(1), remove, fail(1))).toBeUndefined();
  });
});

describe('ordinary work is never a loop', () => {
  const typeErrors = (amount) => times(amount, (n) => `a${n}.ts(1,1): error TS2304: No name 'x'.`).join('\n');

  test.each([
    ['red, then green', (n) => [sameFailure(n), edit(), ran('npm test')]],
    ['re-runs with no edit', (n) => failed('npm test', typeError(n))],
    ['one batch of edits', (n) => (n % 4 ? edit() : failed('npm test', typeError(n)))],
    ['a shrinking list of like errors', (n) => [edit(), failed('tsc', typeErrors(9 - n))]],
    ['the same through changing pipes', (n) => [edit(), ran(`tsc | head -${20 + n}`, typeErrors(9 - n))]],
    ['a falling total', (n) => [edit(), failed('./check.sh', `${9 - n} checks failed`)]],
    [
      'getting further',
      (n) => [edit(), failed('pytest -x', `E   assert ${n}\n1 failed, ${n + 1} passed in 1s`)],
    ],
    ['searches with no match', () => [edit(), failed('rg TODO')]],
    ['interrupts', () => [edit(), { ...failed('npm test'), ending: 'interrupted' }]],
  ])('%s', (_, step) => {
    const steps = times(8, step);
    expect(steps.flatMap((_step, end) => loopIn(steps.slice(0, end + 1)) ?? [])).toEqual([]);
  });
});

describe('one loop raises one alarm', () => {
  test.each([sameFailure, newFailure])('however long it goes on (%p)', (cycle) => {
    expect(alarmsIn(times(40, cycle))).toHaveLength(1);
  });

  test('also when another rule takes over, but a new loop raises another', () => {
    const first = times(4, sameFailure);
    const second = times(4, () => newFailure(1));
    expect(alarmsIn(first, second)).toHaveLength(1);
    expect(alarmsIn(first, ran('npm test'), second)).toHaveLength(2);
  });
});

test('the last check is failing until a later check passes', () => {
  const red = [failed('npm test'), edit(), ran('git add .')];
  expect(isLastCheckFailing(activitiesOf(red))).toBe(true);
  expect(isLastCheckFailing(activitiesOf([red, ran('npm test'), failed('git push')]))).toBe(false);
  expect(isLastCheckFailing(activitiesOf([failed('npm test'), ran('npx prettier --check .')]))).toBe(true);
  expect(isLastCheckFailing(activitiesOf([failed('node probe.js'), ran('npm test')]))).toBe(false);
  expect(isLastCheckFailing([])).toBe(false);
});

test('an old failure beside a rising number of passes is no loop', () => {
  const run = (n) => failed('npm test', typeError(1).replace('4 passed', `${10 + n} passed`));
  expect(loopIn(times(6, (n) => [edit(), run(n)]))).toBeUndefined();
});

test('edits to notes are no attempts', () => {
  expect(loopIn(times(6, (n) => [edit('README.md'), failed('npm test', typeError(n))]))).toBeUndefined();
});

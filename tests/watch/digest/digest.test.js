import { readSigns } from '../../../scripts/eval/support/signs.js';
import { activitySchema } from '../../../src/watch/activity/activity.ts';
import { digest } from '../../../src/watch/digest/digest.ts';
import { checkout } from '../../support/files.js';
import { edit, failed, ran, write } from '../../support/tool-uses.js';

const FAILING_OUTPUT = {
  Jest: 'Tests:       1 failed, 4 passed, 5 total\nTime: 1.2 s',
  Vitest: '\u001b[2m Tests \u001b[22m \u001b[31m2 failed\u001b[39m | 3 passed (5)',
  Mocha: '  3 passing (9ms)\n  1 failing',
  'node:test': 'ℹ pass 2\nℹ fail 1',
  TAP: 'not ok 2 - adds',
  Bun: '(fail) adds [0.2ms]',
  pytest: '===== 1 failed, 2 passed in 0.12s =====',
  'pytest at collection': '1 error in 0.05s',
  unittest: 'Ran 3 tests in 0.001s\n\nFAILED (errors=1)',
  Go: '--- FAIL: TestAdd (0.00s)\nok  \texample.com/b\t0.1s',
  'the Go compiler': './main.go:12:2: undefined: x',
  Cargo: 'error[E0308]: mismatched types\n --> src/main.rs:2:5',
  RSpec: '5 examples, 1 failure',
  Maven: '[ERROR] Tests run: 4, Failures: 1, Errors: 0',
  '.NET': 'Failed!  - Failed:     1, Passed:     3',
  tsc: "src/a.ts(3,1): error TS2304: Cannot find name 'x'.",
  ESLint: "  3:1  error  'x' is not defined  no-undef",
  GCC: "a.c:3:5: error: expected ';'",
  Make: 'make: *** [Makefile:2: all] Error 2',
  npm: 'npm error Lifecycle script `build` failed',
  Node: 'TypeError: x is not a function\n    at run (/app/a.js:1:1)',
  'the last lines of Node': '}\n\nNode.js v22.1.0',
  Python: '  File "a.py", line 1, in <module>\nKeyError: \'id\'',
  'a native crash': 'Segmentation fault (core dumped)',
};

const HIDDEN_FAILURES = [
  ...Object.values(FAILING_OUTPUT).map((output) => ran('./check.sh 2>&1 | tail -20', output)),
  ran('npm test || true', FAILING_OUTPUT.Jest),
  ran('npm test > test.log 2>&1\ntail test.log', FAILING_OUTPUT.Jest),
  ran('python a.py; echo done', "KeyError: 'id'\ndone"),
  ran('./check.sh; echo "exit: $?"', 'nope\nexit: 3'),
  ran('./check.sh || echo "check failed"', 'check failed'),
];

const SHELL_EDITS = [
  ["sed -i 's/a/b/' src/a.ts", '/app/src/a.ts'],
  ["cd src && sed -i '' -e 's/a/b/' a.ts", '/app/src/a.ts'],
  ["sed -Ei.bak 's/a/b/' a.ts", '/app/a.ts'],
  ["perl -0777pi -e 's/a/b/' a.ts", '/app/a.ts'],
  ["sed -i 's/a/b/' src/*.ts", undefined],
  ["cat > a.py <<'END'\nprint(1)\nEND", '/app/a.py'],
  ['echo x>>a.txt', '/app/a.txt'],
  ['printf x | tee "a b.txt"', '/app/a b.txt'],
  ["jq '.a = 1' a.json > /app/b.json", '/app/b.json'],
  ['ls\ncp a.bak a.ts', '/app/a.ts'],
  ['git checkout HEAD -- a.ts', '/app/a.ts'],
  ['git restore a.ts', '/app/a.ts'],
  ['git apply fix.diff', undefined],
  ['patch -p1 < fix.diff', undefined],
  ["python3 - <<'END'\nopen('a.py', 'w').write('x')\nEND", undefined],
  [`node -e "fs.writeFileSync('a.js', 'x')"`, undefined],
];

describe('edits', () => {
  test('only the lines that really changed are counted and quoted', () => {
    expect(digest(edit('a.ts', 'one\ntwo\nthree', 'one\n2\nthree'))).toMatchObject([
      { type: 'edit', file: '/app/a.ts', lines: 2, excerpt: '- two\n+ 2' },
    ]);
    expect(digest(edit('a.ts', 'same', 'same'))).toEqual([]);
  });

  test.each(SHELL_EDITS)('%j is an edit and nothing else', (command, file) => {
    expect(digest(ran(command)).map((activity) => [activity.type, activity.file])).toEqual([['edit', file]]);
  });

  test.each([
    'npm test > out.txt',
    'npm test | tee out.txt',
    'echo x >> run.log',
    'git apply --check a.diff',
  ])('%j is no edit', (command) => {
    expect(digest(ran(command)).filter(({ type }) => type === 'edit')).toEqual([]);
  });

  test('a script that edits, checks and edits gives all three in order', () => {
    const activities = digest(ran('echo a > a.js; node a.js; echo b > a.js'));
    expect(activities.map(({ type }) => type)).toEqual(['edit', 'run', 'edit']);
  });
});

describe('runs', () => {
  test.each(HIDDEN_FAILURES)('the failure hidden in $command is seen in $output', (use) => {
    expect(digest(use)).toMatchObject([{ type: 'run', failed: true, isCheck: true }]);
  });

  test.each([
    ran('npm test', FAILING_OUTPUT.Node),
    ran('npm test | tail', `${FAILING_OUTPUT.Node}\nTests: 5 passed, 5 total`),
    ran('npm test | tail', '✓ reports 3 failed logins\n✓ shows an error'),
    ran('node app.js | tail', 'Error: connection failed, retrying\nListening'),
    ran('cargo test | tail', 'test result: ok. 3 passed; 0 failed; 0 ignored'),
    ran(
      'eslint . | tail',
      '✖ 2 problems (0 errors, 2 warnings)\n  0 errors and 1 warning potentially fixable',
    ),
    ran('./check.sh; echo $?', '0'),
    failed('npm test | grep FAIL'),
  ])('$command passed when it printed $output', (use) => {
    expect(digest(use)).toMatchObject([{ type: 'run', failed: false, isCheck: true }]);
  });

  test.each([failed('./test'), failed('node app.js', 'no'), failed('./sum | diff - want.txt', '1c1')])(
    'the exit status of $command is enough',
    (use) => {
      expect(digest(use)).toMatchObject([{ failed: true, isCheck: true }]);
    },
  );

  test.each([
    failed('npm install left-pad'),
    ran('git commit -m x'),
    ran('npm test | grep DEBUG', 'DEBUG 1'),
    ran('git stash && npm test; git stash pop'),
  ])('$command is recorded, but is no check of the code', (use) => {
    expect(digest(use)).toMatchObject([{ type: 'run', isCheck: false }]);
  });

  test.each([
    failed('grep -r missing src'),
    ran('cat test.log | tail', FAILING_OUTPUT.Jest),
    ran('cd src && git status && node --version'),
    { ...failed('npm test'), ending: 'interrupted' },
  ])('$command is dropped when it $ending', (use) => {
    expect(digest(use)).toEqual([]);
  });
});

test('huge calls become small activities that survive storage', () => {
  const huge = `${'a/'.repeat(500_000)}\n${'TypeError: x\n'.repeat(50_000)}`;
  const activities = [write('a.ts', huge), failed(`node a.js ${'x'.repeat(50_000)}`, huge)].flatMap(digest);
  expect(activities).toHaveLength(2);
  for (const activity of activities) {
    const stored = JSON.stringify(activity);
    expect(stored.length).toBeLessThan(2500);
    expect(activitySchema.parse(JSON.parse(stored))).toEqual(activity);
  }
});

describe('the shell filter', () => {
  const answers = (uses, sign, answer) => {
    const signs = readSigns(uses, checkout);
    return uses.filter((_, index) => signs[index][sign] === answer);
  };

  test('lets through every failure and edit that would be recorded', () => {
    const edits = SHELL_EDITS.map(([command]) => ran(command));
    expect(answers([...HIDDEN_FAILURES, failed('./check.sh')], 'failed', false)).toEqual([]);
    expect(answers(edits, 'edited', false)).toEqual([]);
  });

  test('stops everyday commands', () => {
    const uses = [
      ran('npm run build && npm test 2>&1', FAILING_OUTPUT.Node),
      ran('cargo test 2>&1 | tail', 'test result: ok. 3 passed; 0 failed'),
      ran("sed -n '1,20p' a.ts 2>/dev/null"),
      ran('git commit -m "$(cat <<END\nMap a -> b\n\nCo-Authored-By: A <a@example.com>\nEND\n)"'),
    ];
    expect([...answers(uses, 'failed', true), ...answers(uses, 'edited', true)]).toEqual([]);
  });
});

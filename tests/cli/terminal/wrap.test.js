import { table } from '../../../src/cli/terminal/table.ts';
import { columnsOf, wrapText } from '../../../src/cli/terminal/wrap.ts';

const WIDTH = 40;

test.each([
  [
    'prose',
    'The quick brown fox jumps over the lazy sleeping dog.',
    ['The quick brown fox jumps over the lazy', 'sleeping dog.'],
  ],
  [
    'a bullet',
    '- The quick brown fox jumps over the lazy dog.',
    ['- The quick brown fox jumps over the', '  lazy dog.'],
  ],
  [
    'a last column',
    '  ok  git   The quick brown fox jumps over the dog.',
    ['  ok  git   The quick brown fox jumps', '            over the dog.'],
  ],
  [
    'a line of code',
    '  > 3 │ query(`SELECT * FROM orders WHERE id = 1`)',
    ['  > 3 │ query(`SELECT * FROM orders', '        WHERE id = 1`)'],
  ],
  [
    'wide characters',
    '日本語日本語日本語 日本語日本語日本語 日本語',
    ['日本語日本語日本語 日本語日本語日本語', '日本語'],
  ],
  [
    'a quoted command',
    'Nothing was changed. Try `sidecar trust --yes` now.',
    ['Nothing was changed. Try', '`sidecar trust --yes` now.'],
  ],
  [
    'a command to run',
    'It is missing. To finish, run: sidecar install --host codex --project /a/b',
    ['It is missing. To finish, run:', 'sidecar install --host codex --project /a/b'],
  ],
  [
    'a path with a space',
    'Wrote to ~/Library/Application Support/a.json',
    ['Wrote to', '~/Library/Application Support/a.json'],
  ],
  [
    'a path wider than its column',
    '  ok  git   /home/someone/projects/shop/.git',
    ['  ok  git', '        /home/someone/projects/shop/.git'],
  ],
  [
    'a CI command',
    'The quick brown fox jumps over the lazy ::error::x',
    ['The quick brown fox jumps over the', 'lazy ::error::x'],
  ],
])('%s is wrapped at a safe place', (_, text, lines) => {
  expect(wrapText(text, WIDTH).split('\n')).toEqual(lines);
});

test.each([
  ['fenced code', '```sh\ngit log --oneline --since yesterday --author someone\n```'],
  ['a diff', '--- a.json\n+++ a.json\n@@ -0,0 +1 @@\n+  "command": "one two three four five six seven"'],
])('%s keeps its lines, and the text after it is wrapped', (_, block) => {
  expect(wrapText(`${block}\n\nThe quick brown fox jumps over the lazy dog.`, WIDTH)).toBe(
    `${block}\n\nThe quick brown fox jumps over the lazy\ndog.`,
  );
});

test('only a terminal that knows its width limits a line', () => {
  expect([{ isTTY: true, columns: 80 }, { isTTY: true, columns: 0 }, {}].map(columnsOf)).toEqual([
    80,
    Infinity,
    Infinity,
  ]);
});

test('the columns of a table that do not fit go below their row', () => {
  const rows = [
    ['ID', 'PLACE', 'FINDING'],
    ['34f25d6b', 'src/orders/find.js:3', 'SQL injection through status'],
  ];
  expect(table(rows, WIDTH).split('\n')).toEqual([
    'ID        PLACE',
    '  FINDING',
    '34f25d6b  src/orders/find.js:3',
    '  SQL injection through status',
  ]);
  expect(table(rows, Infinity).split('\n')[1]).toBe(
    '34f25d6b  src/orders/find.js:3  SQL injection through status',
  );
});

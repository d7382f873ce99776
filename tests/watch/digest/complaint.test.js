import { keptOfPrompt } from '../../../scripts/eval/support/signs.js';
import { readComplaint } from '../../../src/watch/digest/complaint.ts';
import { checkout } from '../../support/files.js';

const read = (text) => readComplaint({ id: 'p', time: 1, number: 1, text });

test.each([
  ['still', 'Still broken'],
  ['still', 'hm, it still doesn’t load'],
  ['still', 'The e2e job is still failing'],
  ['still', "That didn't fix it."],
  ['still', 'Same error'],
  ['still', 'No change'],
  ['still', 'Login works now, but logout is still broken'],
  ['still', 'Sigue sin funcionar'],
  ['still', 'Ainda não funciona'],
  ['still', 'Ça ne marche toujours pas'],
  ['still', 'Es geht immer noch nicht'],
  ['still', 'Non funziona ancora'],
  ['still', 'Всё ещё не работает'],
  ['still', '还是不行'],
  ['still', 'まだ動きません'],
  ['still', '여전히 안 돼요'],
  ['broken', "The button doesn't work"],
  ['error', 'Look:\n\tUncaught TypeError: x is not a function\r\n\tat C:\\new\\app.js:3'],
  ['error', 'src/a.ts(3,1): error TS2304: Cannot find name "x".'],
  ['error', 'POST /api/login 500 (Internal Server Error)'],
  ['hint', '[Image #1] look'],
  ['still', `${'Some words before. '.repeat(40)}It still fails. ${'Some words after. '.repeat(40)}`],
])('a prompt is a complaint of the kind %s, also by the lines that the hook keeps: %j', (kind, text) => {
  expect(read(text).kinds).toEqual([kind]);
  expect(read(keptOfPrompt(text, checkout)).kinds).toEqual([kind]);
});

test.each([
  'Add error handling to the parser',
  'Make sure that the old tests still pass',
  'We still need docs for this',
  'Is it still running?',
  'Distill this into one page',
  'Great, it works now',
  'Rename "prompt": "x" to \\"text\\"',
  '<task-notification>Error: the task failed</task-notification>',
  'Implement the following plan:\nTypeError: x must be caught',
])('nothing is kept of %j', (text) => {
  expect(read(text)).toBeUndefined();
  expect(keptOfPrompt(text, checkout)).toBe('');
});

test('a pasted error has the same fingerprint by the kept lines as by the whole', () => {
  const text = 'Error: "C:\\new\\a.js"   was not found by the loader';
  expect(read(keptOfPrompt(text, checkout))).toEqual(read(text));
});

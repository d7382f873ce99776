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
  ['still', 'Still not working, the spinner is still running'],
  ['still', 'login works now, logout still fails'],
  ['still', 'the modal is still overlapping the header'],
  ['still', 'Der Fehler ist immer noch da'],
  ['still', 'Le bug est toujours là'],
  ['still', 'Todavía no funciona'],
  ['still', 'ВСЁ ЕЩЁ НЕ РАБОТАЕТ'],
  ['error', "Access to fetch at 'a' from origin 'b' has been blocked by CORS policy: no header"],
  ['error', "Module not found: Can't resolve '@/lib/db'"],
  ['error', 'Exception in thread "main" java.lang.NullPointerException'],
  ['error', '[plugin:vite:import-analysis] Failed to resolve import "./Foo" from "src/App.tsx".'],
  ['error', "NoMethodError (undefined method `name' for nil:NilClass):"],
  ['error', './main.go:12:2: undefined: foo'],
  ['broken', "The button doesn't work"],
  ['broken', 'The page is blank'],
  ['broken', 'I get a 500 when I save'],
  ['broken', 'clicking submit does nothing'],
  ['broken', "Great, but the footer doesn't load"],
  ['still', 'Still a 500'],
  ['still', 'I get the same error message'],
  ['still', 'Why do I still get this?'],
  ['still', 'Add button still fails when I click it'],
  ['still', 'Add a log when it starts, the upload still hangs'],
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
  'Add the same error handling to the writer',
  'Use the same error message in the CLI too',
  'Give the CLI the same behavior',
  'Add a test that the build fails on bad config',
  'Now show a toast when the app crashes',
  'Show a spinner when the image is not loading yet',
  'Retry twice when it fails',
  'Good. Do we still see the banner on mobile? Add a margin',
  "I still don't like the blue, try green",
  "I'm still not sure about the font",
  'Distill this into one page',
  "Don't start the dev server, I have it running",
  "Show a toast if the upload fails and make sure it doesn't load twice",
  'If the user is logged out, do not render the sidebar',
  'Make the header sticky but still show the logo',
  'Cache it, but it should still return the fresh value after a write',
  'Return 404 Not Found when the id is unknown',
  'res.json({\n  error: e.message });',
  'type State = {\n  error: string | null;',
  'Todavía no hagas commit, añade un footer',
  'まだコミットしないでください。フッターを追加して',
  '这个还是不错的，再加一个页脚',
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

test('the two lines that follow a report are kept as its symptom', () => {
  const text = 'Hello.\nStill broken.\n\nThe row keeps the old price.\nOnly in Safari.\nBy the way, lunch.';
  expect(read(text).lines).toEqual(['Still broken.', 'The row keeps the old price.', 'Only in Safari.']);
  expect(read(keptOfPrompt(text, checkout))).toEqual(read(text));
});

test.each(['Perfect, thanks! Add a footer', 'Looks good. Next, the menu'])('%j accepts the fix', (text) => {
  expect(read(text)).toMatchObject({ kinds: ['solved'], lines: [] });
});

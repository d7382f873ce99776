import { findQuote } from '../../src/review/evidence.ts';

const lines = ['if (a) {', '  save(user);', '', '  notify( user );', '}', 'save(user);'].map(
  (text, index) => ({ line: index + 1, text }),
);

test.each([
  ['the nearest of two places', 'save(user);', 9, [5]],
  ['the other of the two', 'save(user);', 1, [1]],
  ['several lines, spaced otherwise', 'save(user); notify(user);', 1, [1, 3]],
  ['line numbers and marks', '2 +   save(user);\n3 + \n4 +   notify( user );', 1, [1, 3]],
  ['a fence', '```js\nnotify(user)\n```', 1, [3]],
  ['an ellipsis', 'if (a) { ... notify(user);', 1, [0, 3]],
  ['lines that are not adjacent', 'if (a) {\nnotify(user);', 1, [0, 3]],
  ['lines out of order', 'notify(user);\nif (a) {', 1, [0, 3]],
  ...['// ...', '# ...', '/* … */', '-- snip', '[...]', '(no check here)', '// missing: auth(user);'].map(
    (gap) => [`lines around ${gap}`, `if (a) {\n  ${gap}\n  notify(user);`, 1, [0, 3]],
  ),
  ["a line with the model's comment", 'notify(user); // <-- never awaited', 1, [3]],
  ['code amid words', 'There is no `auth(user)` before `notify(user)`', 1, [3]],
  ['a comment alone', '// no check', 1, undefined],
  ['invented code with a comment', 'logout(user); // save(user);', 1, undefined],
  ['code that is not there', 'save(admin);', 1, undefined],
  ['a real line beside an invented one', 'save(user);\nlogout(user);', 1, undefined],
  ['too little to tell', '}', 5, undefined],
])('a quote of %s', (_, quote, near, match) => {
  expect(findQuote(lines, quote, near)).toEqual(match);
});

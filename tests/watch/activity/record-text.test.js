import { recordText } from '../../../src/watch/activity/record-text.ts';
import { digest } from '../../../src/watch/digest/digest.ts';
import { edit, failed, ran } from '../../support/tool-uses.js';

const textOf = (uses) => recordText(uses.flatMap(digest));

test('the record tells what was run and changed, with repeats folded', () => {
  const fail = () => failed('npm test', 'TypeError: no user');
  expect(textOf([fail(), fail(), edit('a.ts', 'x', 'y'), ran('tsc'), fail()])).toBe(`Failed 2 times: npm test
    [The same output as a later run.]

Edited /app/a.ts
    - x
    + y

Passed: tsc

Failed: npm test
    Exit code 1
    TypeError: no user`);
});

test('an error in the middle of long output is kept', () => {
  const noise = 'compiling\n'.repeat(1000);
  expect(textOf([failed('make', `${noise}a.c:1:1: error: no main\n${noise}`)])).toContain('error: no main');
});

test('a long record keeps its newest steps', () => {
  const text = textOf(
    Array.from({ length: 400 }, (_, n) => failed(`./step${n}`, `${n} ${'字'.repeat(900)}`)),
  );
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(24_000);
  expect(text).toMatch(/^\[Earlier steps are left out\.\]/);
  expect(text).toContain('./step399');
});

import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { linesBackward, readSpan } from '../../../src/base/files/lines.ts';
import { tempDir } from '../../support/files.js';

test('gives every non-empty line, last first, wherever the blocks fall', () => {
  const file = path.join(tempDir(), 'lines');
  const length = fc.oneof(fc.nat(3), fc.integer({ min: 65_533, max: 65_538 }), fc.nat(150_000));
  const line = fc.tuple(fc.constantFrom('a', '語'), length).map(([letter, times]) => letter.repeat(times));

  fc.assert(
    fc.property(fc.array(line, { maxLength: 6 }), (lines) => {
      fs.writeFileSync(file, lines.join('\n'));
      const fd = fs.openSync(file, 'r');
      const read = Array.from(linesBackward(fd), (span) => readSpan(fd, span).toString());
      fs.closeSync(fd);
      expect(read).toEqual(lines.filter(Boolean).reverse());
    }),
    { seed: 1 },
  );
});

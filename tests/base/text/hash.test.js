import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { contentId } from '../../../src/base/text/hash.ts';

test('an id is the SHA-256 that stored records hold, for short text and for long', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.constantFrom(1, 5000), (piece, times) => {
      const parts = [`${piece}\ud800`.repeat(times), 7];
      expect(contentId(parts, 64)).toBe(createHash('sha256').update(JSON.stringify(parts)).digest('hex'));
    }),
    { seed: 1 },
  );
});

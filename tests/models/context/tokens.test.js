import { estimateTokens } from '../../../src/models/context/tokens.ts';

test.each([
  ['', 0],
  ['const a = 1;', 4],
  ['日本語', 4],
  ['🙂', 2],
])('%j is guessed at %d tokens', (text, tokens) => {
  expect(estimateTokens(text)).toBe(tokens);
});

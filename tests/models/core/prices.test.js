import { isListedService } from '../../../src/models/core/prices.ts';

test.each([
  ['https://api.deepseek.com/v1', true],
  ['https://api.groq.com/openai/v1', true],
  ['https://models.example.com/v1', false],
  ['http://localhost:11434/v1', false],
])("%s is a vendor's service, which is not asked for its window: %s", async (baseUrl, expected) => {
  expect(await isListedService({ type: 'openai-compatible', baseUrl })).toBe(expected);
});

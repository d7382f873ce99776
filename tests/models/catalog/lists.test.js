import { configSchema } from '../../../src/base/config/schema.ts';
import { fetchList } from '../../../src/models/catalog/fetch-list.ts';
import { resolveModel } from '../../../src/models/catalog/models.ts';
import { suggestModels } from '../../../src/models/catalog/suggest.ts';
import { isListed } from '../../../src/models/catalog/validate.ts';
import { findProvider } from '../../../src/models/core/providers.ts';
import { useHome } from '../../support/home.js';
import { startModel } from '../../support/model.js';
import { brokenServer, providersAt } from '../../support/providers.js';

useHome();
const config = configSchema.parse({});

async function serve(models) {
  const server = await startModel([], { models, key: 'right' });
  Object.assign(process.env, providersAt(server.url), { OPENAI_API_KEY: 'right' });
}

test.each(['openai', 'anthropic', 'google', 'openrouter', 'deepseek'])(
  "%s's list is read to its last page, and tells a wrong key",
  async (name) => {
    await serve(['a', 'b', 'c']);
    const provider = findProvider(config, name);
    expect(await fetchList(provider, { key: 'right' })).toEqual({ outcome: 'listed', ids: ['a', 'b', 'c'] });
    expect(await fetchList(provider, { key: 'wrong' })).toMatchObject({ outcome: 'refused' });
  },
);

test('models that cannot answer, and ids that are not plain, are left out', async () => {
  await serve(['text-embedding', 'red\u001B[31m', 'two words', 'gemini']);
  expect((await fetchList(findProvider(config, 'google'), { key: 'right' })).ids).toEqual(['gemini']);
});

test('a key that cannot go into a header is not quoted in the problem', async () => {
  await serve([]);
  const listing = await fetchList(findProvider(config, 'openai'), { key: 'first\nsecond' });
  expect(listing).toEqual({ outcome: 'failed', problem: 'openai could not be reached.' });
});

test.each([
  ['gpt-6.0-sol', ['openai/gpt-6.1-sol']],
  ['davinci', ['openai/gpt-6.1-sol']],
  ['wisper-1', ['openai/whisper-1']],
])('in place of %s, the listed %j is suggested', async (id, names) => {
  await serve(['whisper-1', 'gpt-6.1-sol']);
  expect(await suggestModels(resolveModel(config, `openai/${id}`))).toEqual(names);
});

test('without an answer from the provider, suggestions come from the built-in aliases', async () => {
  Object.assign(process.env, providersAt(await brokenServer()), { ANTHROPIC_API_KEY: 'dummy' });
  const [best] = await suggestModels(resolveModel(config, 'anthropic/claude-opus-4'));
  expect(best).toBe(resolveModel(config, 'opus').name);
});

test.each([
  ['llama3', 'llama3:latest', true],
  ['claude-haiku-4-5', 'claude-haiku-4-5-20251001', true],
  ['org/m:nitro', 'org/m', true],
  ['llama3', 'llama3:70b', false],
  ['org/m:free', 'org/m', false],
])('whether %s is the listed %s: %s', (id, listed, expected) => {
  expect(isListed(id, [listed])).toBe(expected);
});

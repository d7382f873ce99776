import { configSchema } from '../../../src/base/config/schema.ts';
import { resolveModel, usableModels } from '../../../src/models/catalog/models.ts';
import { providerKey } from '../../../src/models/core/credentials.ts';
import { useHome } from '../../support/home.js';

const home = useHome();
const resolve = (name, config = {}) => resolveModel(configSchema.parse(config), name);
const local = { providers: { local: { baseUrl: 'http://127.0.0.1:1/v1/' } } };

test.each([
  ['GEMINI_API_KEY', /^google\//],
  ['OPENAI_API_KEY', /^openai\//],
  ['ANTHROPIC_API_KEY', /^anthropic\//],
  ['DEEPSEEK_API_KEY', /^deepseek\//],
  ['OPENROUTER_API_KEY', /^openrouter\/google\//],
])('%s alone gives a default model', (variable, name) => {
  process.env[variable] = 'dummy';
  expect(resolve().name).toMatch(name);
});

test('without a key there is no model, and the error says what to set', () => {
  expect(usableModels(configSchema.parse({}))).toEqual([]);
  expect(() => resolve()).toThrow(/No model is usable.*OPENROUTER_API_KEY/);
  expect(() => resolve('gpt')).toThrow(
    'The model "gpt" needs a key. Set OPENAI_API_KEY or OPENROUTER_API_KEY',
  );
});

test('an alias may lead to another, and an id may hold slashes', () => {
  const model = resolve('Fast', { ...local, aliases: { fast: 'small', small: 'local/org/m:7b' } });
  expect(model).toMatchObject({
    name: 'local/org/m:7b',
    id: 'org/m:7b',
    provider: { baseUrl: 'http://127.0.0.1:1/v1' },
  });
});

test.each([
  ['nothing', {}, /"nothing" is not a known model. Use an alias \(gemini, /],
  ['gemni', {}, /is not a known model. Did you mean gemini/],
  ['gpt-6.1-sol', {}, /Did you mean openai\/gpt-6.1-sol/],
  ['cli/constructor', {}, /The agent CLIs are cli\/codex, /],
  ['cli/codex/--yolo', {}, /cannot start with "-"/],
  ['cli/codex', {}, /not on the PATH. Install Codex \(`npm install -g @openai\/codex`\)/],
  ['constructor/x', {}, /is not a known model/],
  ['a', { aliases: { a: 'b', b: 'a' } }, /a -> b -> a form a loop/],
  ['x/m', { providers: { x: {} } }, /providers.x.baseUrl is missing/],
])('the name %s is refused with the reason', (name, config, message) => {
  expect(() => resolve(name, config)).toThrow(message);
});

test('a key is read from .env as people save it, and the environment wins', () => {
  home.write({
    '.config/sidecar/.env': Buffer.from('\uFEFF# keys\r\nexport OPENAI_API_KEY = "stored" \r\n', 'utf16le'),
  });
  expect(providerKey(resolve('gpt').provider)).toBe('stored');
  process.env.OPENAI_API_KEY = 'exported';
  expect(providerKey(resolve('gpt').provider)).toBe('exported');
});

test("a vendor's key is not given to another server that speaks its format", () => {
  process.env.OPENAI_API_KEY = 'dummy';
  const { provider } = resolve('proxy/m', {
    providers: { proxy: { type: 'openai', baseUrl: 'http://127.0.0.1:1/v1' } },
  });
  expect(providerKey(provider)).toBeUndefined();
});

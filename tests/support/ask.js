import { configSchema } from '../../src/base/config/schema.ts';
import { askModel } from '../../src/models/ask.ts';
import { resolveModel } from '../../src/models/catalog/models.ts';
import { tempDir, writeFiles } from './files.js';
import { startModel } from './model.js';
import { SECRETS } from './secrets.js';

/** Asks a scripted model in this process, over one provider's wire format. `provider` adds to its config, given the server's address. */
export async function ask(type, script, { id = 'm', routes, provider, ...request } = {}) {
  const server = await startModel(script, { routes });
  process.env.TEST_KEY = 'dummy-key-for-tests';
  const config = configSchema.parse({
    providers: {
      p: {
        type,
        baseUrl: `${server.url}/v1`,
        apiKeyEnv: 'TEST_KEY',
        region: 'us-east-1',
        ...provider?.(server.url),
      },
    },
  });
  const events = [];
  const answer = await askModel({
    model: resolveModel(config, `p/${id}`),
    system: 'Advise.',
    prompt: 'What is in a.txt?',
    root: writeFiles(tempDir(), { 'a.txt': `forty-two\n${SECRETS.github}\n` }),
    maxSteps: 5,
    deadline: Date.now() + 30_000,
    stallSeconds: 30,
    signal: new AbortController().signal,
    onEvent: (event) => events.push(event),
    ...request,
  });
  return { answer, events, requests: server.requests };
}

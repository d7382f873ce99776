import { promptCache } from '../../../scripts/bench/prompt-cache.js';
import { createHome } from '../../support/home.js';
import { callTool, startModel } from '../../support/model.js';
import { ENTER, inTerminal } from '../../support/terminal.js';

const reading = ({ results }) =>
  results.length > 0 ? { text: results[0] } : callTool('read_file', { path: 'word.txt' });

async function createUser(script) {
  const model = await startModel(script);
  const home = createHome({
    env: { ANTHROPIC_BASE_URL: model.url, ANTHROPIC_API_KEY: 'dummy-key-for-tests' },
  });
  return {
    home,
    requests: model.requests,
    doctor: (...more) => home.sidecar(['doctor', '--model', 'opus', ...more]),
  };
}

const statuses = ({ stdout }) =>
  Object.fromEntries(JSON.parse(stdout).checks.map(({ name, status }) => [name, status]));

test('a model that works has its key, tools, window, caching and time reported', async () => {
  const count = promptCache();
  const { doctor, requests } = await createUser((request) => ({
    ...reading(request),
    usage: count(request.body),
  }));
  const result = await doctor('--yes', '--json');
  expect(statuses(result)).toEqual({ key: 'ok', tools: 'ok', window: 'ok', caching: 'ok', time: 'ok' });
  expect([result.exitCode, requests.length]).toEqual([0, 2]);
});

test.each([
  ['caches nothing', reading, { tools: 'ok', caching: 'warning' }, true],
  ['makes the word up', ['heron'], { tools: 'warning', caching: 'warning' }, true],
  ['refuses the key', [{ status: 401 }], { key: 'failure' }, false],
  ['has no credit', [{ status: 402 }], { answer: 'failure' }, false],
])('a model that %s is reported', async (_, script, expected, isOk) => {
  const result = await (await createUser(script)).doctor('--yes', '--json');
  expect(statuses(result)).toMatchObject(expected);
  expect(result.exitCode === 0).toBe(isOk);
});

test('no fallback model stands in for it', async () => {
  const { doctor, home, requests } = await createUser([{ status: 402 }]);
  home.configure({ fallback: ['sonnet'] });
  await doctor('--yes');
  expect(requests).toHaveLength(1);
});

test('nothing is sent before the user agrees', async () => {
  const { doctor, home, requests } = await createUser(reading);
  expect(await doctor()).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/for about \$0\.\d+\. To agree, add --yes/),
  });
  await inTerminal(home, ['doctor', '--model', 'opus'], [['Go on?', 'n']]);
  expect(requests).toEqual([]);
  await inTerminal(home, ['doctor', '--model', 'opus'], [['Go on?', ENTER]]);
  expect(requests).toHaveLength(2);
});

import { once } from 'node:events';
import http from 'node:http';
import { json } from 'node:stream/consumers';
import { timeProcess } from './measure.js';
import { promptCache } from './prompt-cache.js';

const STEPS = 10;
const CHANGED_LINES = 600;
const LINES_PER_FILE = 120;

/** @type {(amount: number, name: string) => string} */
const code = (amount, name) =>
  Array.from({ length: amount }, (_, line) => `export const ${name}${line} = total(prices, ${line});\n`).join(
    '',
  );

/**
 * What a review of ten steps is billed for its input, on a server that honours cache marks.
 * @param {import('./bench-user.js').User} user
 */
export async function* cost({ home, cwd, env, bin, git, write }) {
  for (let step = 1; step < STEPS; step++) write(`read${step}.js`, code(LINES_PER_FILE, `other${step}_`));
  git('add', '.');
  git('commit', '-m', 'Add what the reviewer reads');
  write('changed.js', code(CHANGED_LINES, 'changed'));

  const count = promptCache();
  /** @type {ReturnType<typeof count>[]} */
  const usages = [];
  const server = http.createServer((request, response) => {
    void json(request).then((body) => {
      const usage = count(/** @type {import('./prompt-cache.js').Body} */ (body));
      const events = eventsOf(usages.push(usage), usage);
      response.end(events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join(''));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const anthropic = {
    HOME: home,
    ANTHROPIC_API_KEY: 'dummy-key',
    ANTHROPIC_BASE_URL: `http://127.0.0.1:${port}`,
  };
  await timeProcess(process.execPath, [bin, 'review', '--model', 'opus'], {
    cwd,
    env: { ...env, ...anthropic },
    expect: 'cached',
  }).finally(() => server.close());
  git('clean', '-f', 'changed.js');
  if (usages.length !== STEPS) throw new Error(`The review took ${usages.length} steps.`);

  const sum = (/** @type {'input' | 'billed'} */ key) =>
    Math.round(usages.reduce((total, usage) => total + usage[key], 0));
  yield {
    what: `Billed input of a review of ${STEPS} steps`,
    ratio: +(sum('billed') / sum('input')).toFixed(2),
    limit: 0.3,
    floor: 'no cache marks',
    more: `${sum('billed')} of ${sum('input')} tokens`,
  };
}

/**
 * Reads a file in each step but the last.
 * @param {number} step
 * @param {{ input: number, cached: number, written: number }} usage
 */
function eventsOf(step, { input, cached, written }) {
  const usage = {
    input_tokens: input - cached - written,
    cache_read_input_tokens: cached,
    cache_creation_input_tokens: written,
  };
  const [block, delta, reason] =
    step < STEPS
      ? [
          { type: 'tool_use', id: `call_${step}`, name: 'read_file', input: {} },
          { type: 'input_json_delta', partial_json: JSON.stringify({ path: `read${step}.js` }) },
          'tool_use',
        ]
      : [{ type: 'text', text: '' }, { type: 'text_delta', text: '{"findings":[]}' }, 'end_turn'];
  return [
    { type: 'message_start', message: { usage } },
    { type: 'content_block_start', index: 0, content_block: block },
    { type: 'content_block_delta', index: 0, delta },
    { type: 'content_block_stop', index: 0 },
    { type: 'message_delta', delta: { stop_reason: reason }, usage: { output_tokens: 20 } },
    { type: 'message_stop' },
  ];
}

import path from 'node:path';
import { checkout } from '../support/files.js';
import { createHome } from '../support/home.js';
import { findings, startModel } from '../support/model.js';

const DEMO = path.join(checkout, 'scripts/demo.js');

async function userWithModel() {
  const [home, model] = [createHome(), await startModel([findings()])];
  home.configure(model.config);
  return { home, model, demo: (...args) => home.run('node', [DEMO, ...args]) };
}

/** Runs the demo in a pseudo-terminal, and types `keys` once it asks. */
function answerInTerminal(home, keys) {
  const command = 'exec node "$DEMO"';
  const args =
    process.platform === 'darwin' ? ['-q', '/dev/null', 'sh', '-c', command] : ['-qec', command, '/dev/null'];
  const run = home.run('script', args, { stdin: 'pipe', env: { TERM: 'xterm', SHELL: '/bin/sh', DEMO } });
  let screen = '';
  run.stdout.on('data', function typeWhenAsked(chunk) {
    screen += chunk;
    if (!screen.includes('[y/N]')) return;
    run.stdout.off('data', typeWhenAsked);
    run.stdin.write(keys);
  });
  return run;
}

test.each([
  [[], 'local/m'],
  [['--model', 'local/other', '--verify'], 'local/other'],
  [['--model=local/other', '--format', 'sarif', '--fail-on', 'critical'], 'local/other'],
  [['--', '.'], 'local/m'],
])('without a terminal, %j names the model, sends nothing and says how to go on', async (args, name) => {
  const { model, demo } = await userWithModel();
  const { exitCode, stdout, stderr } = await demo(...args);
  expect(stderr).toContain(`The review uses ${name} (${model.url}/v1).`);
  expect(stderr).toContain(['npm start -- --yes', ...args].join(' '));
  expect(stdout).toContain('github.js');
  expect([exitCode, model.requests.length]).toEqual([0, 0]);
});

test('--yes skips the question, and the model that is named is the one asked', async () => {
  const { model, demo } = await userWithModel();
  const { exitCode, stdout, stderr } = await demo('--model', 'local/other', '--yes', '--json');
  expect(stderr).toContain('The review uses local/other');
  expect(model.requests.map(({ body }) => body.model)).toEqual(['other']);
  expect(JSON.parse(stdout).coverage.complete).toBe(true);
  expect(exitCode).toBe(0);
});

test.each([
  ['y', 'y\r', 1],
  ['n', 'n\r', 0],
  ['Enter', '\r', 0],
  ['Ctrl-C', '\u0003', 0],
])('in a terminal, the answer %s (%j) leads to %i requests', async (_, keys, requests) => {
  const { home, model } = await userWithModel();
  const { exitCode, stdout } = await answerInTerminal(home, keys);
  expect(stdout).toMatch(/The review uses local\/m[^]*\[y\/N\][^]*github\.js/);
  expect([exitCode, model.requests.length]).toEqual([0, requests]);
});

test('an unknown model is a usage error', async () => {
  const { demo } = await userWithModel();
  expect(await demo('--model', 'nonesuch')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('"nonesuch" is not a known model'),
  });
});

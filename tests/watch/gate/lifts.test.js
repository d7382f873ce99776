import { createGate, gateSession, LEAK, read, TOKEN } from '../../support/gate.js';

const COMMIT = 'git commit -m x';
const asked = (words) => ({ decision: 'ask', agent: expect.stringContaining(words) });
const ALLOWED = `const token = '${TOKEN}'; // sidecar:allow\n`;

async function afterHold(options) {
  const gate = createGate(options);
  gate.repo.stage(LEAK);
  const [, id] = /\(id (\w+)\)/.exec((await gate.before(COMMIT)).agent);
  return { ...gate, id };
}

test('after a hold, each way to lift it goes to the user, also from another conversation', async () => {
  const { home, repo, id } = await afterHold();
  const { before, hooks } = gateSession(home, repo.dir, { sessionId: 'other' });
  for (const command of [
    `sidecar dismiss ${id}`,
    `cd /tmp && npx -y sidecar-second-opinion@latest dismiss ${id}`,
    `node /opt/lib/bin/sidecar.js dismiss --json ${id}`,
    'bash -c "sidecar auto-skills --off security"',
    'sidecar skills disable security',
    'sidecar snooze 1h',
    'sidecar install --no-hook gate',
    'sidecar uninstall',
    'npm rm -g sidecar-second-opinion',
    `echo '{"secrets":{"ignore":["**"]}}' > ~/.config/sidecar/config.json`,
    'cd ~/.config/sidecar && echo {} > config.json',
    'rm ~/.local/state/sidecar/holds.json',
  ])
    expect([command, await before(command)]).toEqual([command, asked('You can also')]);
  expect(await before(`sidecar dismiss ${id}`)).toEqual(asked('api.js:2'));

  const write = { tool_name: 'Write', tool_input: { file_path: home.configFile, content: '{}' } };
  expect(read(await hooks.fire('PreToolUse', write))).toEqual(asked("change sidecar's config"));
});

test('what lifts nothing is not asked', async () => {
  const { before, id } = await afterHold();
  for (const command of [
    'sidecar dismiss',
    `sidecar dismiss --undo ${id}`,
    'sidecar trust',
    'sidecar snooze off',
    'cat ~/.config/sidecar/config.json',
    'echo "run sidecar dismiss abc"',
  ])
    expect([command, await before(command)]).toEqual([command, {}]);
});

test('before any hold, only trusting and dismissing are asked', async () => {
  const { before } = createGate();
  expect(await before('sidecar auto-skills --off')).toEqual({});
  expect(await before('sidecar trust --yes')).toEqual(asked('trust a project'));
  expect(await before('sidecar dismiss 12345678')).toEqual(asked('dismiss a finding'));
});

test('an allow comment on a held secret goes to the user, in any file, until they agree', async () => {
  const { repo, before, execute } = await afterHold();
  repo.git('rm', '-f', 'api.js');
  repo.stage({ 'moved.js': ALLOWED });
  expect(await before(COMMIT)).toEqual(asked('moved.js:1'));
  expect(await before(COMMIT)).toEqual(asked('moved.js:1'));
  expect(await execute(COMMIT)).toEqual({ agent: expect.stringContaining('Sidecar asked the user') });
  expect(await before('git push')).toEqual({});
});

test('an allow comment on a secret that was never held needs no question', async () => {
  const { repo, before } = createGate();
  repo.stage({ 'api.js': ALLOWED });
  expect(await before(COMMIT)).toEqual({});
});

test('a guard still denies a command that would otherwise go to the user', async () => {
  const { home, repo, before } = await afterHold();
  home.configure({ guards: { protectedBranches: ['main'] } });
  repo.stage({ 'api.js': ALLOWED });
  expect((await before(COMMIT)).decision).toBe('deny');
});

test.each([
  ['codex', 'PreToolUse', { tool_name: 'Bash' }, /"permissionDecision":"deny"/],
  ['gemini', 'BeforeTool', { tool_name: 'run_shell_command' }, /"decision":"deny"/],
  ['cursor', 'beforeShellExecution', {}, /"permission":"deny"/],
])('%s cannot ask, so it denies and says what the user can type', async (host, event, fields, denial) => {
  const { hooks } = createGate({ env: { SIDECAR_HOST: host } });
  const command = 'sidecar trust --yes';
  const { stdout } = await hooks.pipe(
    'PreToolUse',
    hooks.payload(event, { ...fields, command, tool_input: { command } }),
  );
  expect(stdout).toMatch(denial);
  expect(stdout).toContain('type `sidecar trust --yes` in your own terminal');
});

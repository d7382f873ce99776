import fs from 'node:fs';
import path from 'node:path';
import { checkout, tempDir } from '../../support/files.js';
import { createGate, gateSession, LEAK, read, told, writeProgram } from '../../support/gate.js';

const COMMIT = 'git commit -m x';
const LARGE = { 'dump.sql': 'INSERT INTO t VALUES (1);\n'.repeat(450_000) };

test('a file that is too large is told to user and agent, once in each conversation', async () => {
  const { home, repo, before } = createGate();
  repo.stage(LARGE);
  expect(await before(COMMIT)).toEqual(told('dump.sql \\(too large to scan\\)'));
  expect(await before(COMMIT)).toEqual({});
  expect(await gateSession(home, repo.dir, { sessionId: 'other' }).before(COMMIT)).toEqual(told('dump.sql'));
});

test('a hold also says what was not scanned', async () => {
  const { repo, before } = createGate();
  repo.stage({ ...LARGE, ...LEAK });
  expect(await before(COMMIT)).toEqual({
    decision: 'deny',
    agent: expect.stringMatching(/api\.js:2[^]*not checked for secrets: dump\.sql/),
    user: expect.stringContaining('dump.sql'),
  });
});

test.each([
  ['a damaged index', COMMIT, ({ repo }) => repo.write({ '.git/index': 'damaged'.repeat(9) }), 'index'],
  ['a damaged git config', COMMIT, ({ repo }) => repo.write({ '.git/config': '[' }), 'bad config'],
  ['a folder decided at run time', 'cd "$APP" && git push', () => {}, 'decided only when'],
  [
    'a folder that is yet to be made',
    'git worktree add ../w && cd ../w && git commit -am x',
    () => {},
    'yet',
  ],
  ['a program in a variable', '$GIT push', () => {}, 'could not be parsed'],
  ['a push in each submodule', 'git submodule foreach git push', () => {}, 'could not be parsed'],
  ['a syntax error', 'if true; then git commit -m x', () => {}, 'could not be parsed'],
  ['a typo in the config', COMMIT, ({ home }) => home.configure('{'), 'config.json'],
])('%s is told', async (_, command, interfere, words) => {
  const gate = createGate();
  interfere(gate);
  expect(await gate.before(command)).toEqual(told(words));
});

test('a fault in one repository does not cost the scan of another', async () => {
  const [{ repo, before }, broken] = [createGate(), createGate().repo];
  repo.stage(LEAK);
  broken.write({ '.git/index': 'damaged'.repeat(9) });
  expect((await before(`git -C ${broken.dir} commit -m x; ${COMMIT}`)).decision).toBe('deny');
});

test.each([
  ['skills', ({ repo }) => linkToItself(`${repo.dir}/.sidecar/skills`)],
  ['extensions', ({ repo }) => linkToItself(`${repo.dir}/.sidecar/extensions`)],
  ['project folder', ({ repo }) => linkToItself(`${repo.dir}/.sidecar`)],
  ['config', ({ home }) => linkToItself(home.configFile)],
  [
    'trust record',
    ({ home, repo }) => repo.write({ '.sidecar.json': {} }) && linkToItself(`${home.stateDir}/trust.json`),
  ],
  ['list of dismissals', ({ home }) => linkToItself(`${home.stateDir}/dismissed.json`)],
  ['sessions folder', ({ home }) => linkToItself(`${home.stateDir}/sessions`)],
])('a secret is held when the %s cannot be read', async (_, interfere) => {
  const gate = createGate();
  gate.repo.stage(LEAK);
  interfere(gate);
  expect((await gate.before(COMMIT)).decision).toBe('deny');
});

test.each([
  [
    'a misspelt trigger',
    (file) => fs.writeFileSync(file, '---\ntrigger:\n  comand: x\n---\n'),
    'its trigger',
  ],
  ['a file that cannot be read', (file) => fs.symlinkSync('gone.md', file), 'it is not a readable file'],
])('a skill with %s is told when a conversation starts', async (_, write, problem) => {
  const { home, hooks } = createGate();
  const skills = path.join(path.dirname(home.configFile), 'skills');
  for (const name of ['mine', 'not-a-skill']) fs.mkdirSync(`${skills}/${name}`, { recursive: true });
  write(`${skills}/mine/SKILL.md`);
  expect(read(await hooks.fire('SessionStart')).user).toEqual(told(`mine/SKILL.md: ${problem}`).user);
});

test.each(['nounset', 'errexit', 'noglob'])(
  'a secret is held under a shell with the option %s',
  async (option) => {
    const { repo, before } = createGate({ shell: 'bash', env: { SHELLOPTS: option, SHLVL: '2' } });
    repo.stage(LEAK);
    expect((await before(COMMIT)).decision).toBe('deny');
  },
);

test('a secret is held when the shell script itself fails', async () => {
  const root = tempDir();
  fs.cpSync(`${checkout}/hooks`, `${root}/hooks`, { recursive: true });
  fs.symlinkSync(`${checkout}/bin`, `${root}/bin`);
  fs.writeFileSync(`${root}/hooks/repositories.sh`, 'cut short (');
  const { home, repo } = createGate();
  repo.stage(LEAK);
  const call = { tool_name: 'Bash', tool_input: { command: COMMIT } };
  const input = JSON.stringify({ session_id: 's', cwd: repo.dir, hook_event_name: 'PreToolUse', ...call });
  const script = '. "$SIDECAR_ROOT/hooks/pre-tool-use.sh"';
  const { exitCode, stdout } = await home.run('sh', ['-c', script], { env: { SIDECAR_ROOT: root }, input });
  expect([exitCode, read(JSON.parse(stdout)).decision]).toEqual([0, 'deny']);
});

test('a secret is held when the command comes after a very long description', async () => {
  const { repo, hooks } = createGate();
  repo.stage(LEAK);
  const tool_input = { description: 'x'.repeat(70_000), command: COMMIT };
  expect(read(await hooks.fire('PreToolUse', { tool_name: 'Bash', tool_input })).decision).toBe('deny');
});

test.each(['sh', 'bash'])('under %s a secret is held behind a here-document of 5 MB', async (shell) => {
  const { repo, before } = createGate({ shell });
  repo.stage(LEAK);
  const command = `cat >/dev/null <<'EOF'\n${'some words\n'.repeat(480_000)}EOF\n${COMMIT}`;
  expect((await before(command)).decision).toBe('deny');
});

test('a payload that is cut inside the command is told', async () => {
  const { hooks } = createGate();
  const payload = hooks.payload('PreToolUse', { tool_name: 'Bash', tool_input: { command: COMMIT } });
  expect(read(JSON.parse((await hooks.pipe('PreToolUse', payload.slice(0, -6))).stdout))).toEqual(told('70'));
});

test("the user is told when trust has lapsed, and the team's rules with it", async () => {
  const { home, repo, hooks } = createGate();
  repo.write({ '.sidecar.json': { stallSeconds: 100 } });
  await home.sidecar(['trust', '--yes'], { cwd: repo.dir });
  expect(await hooks.fire('SessionStart')).toBeUndefined();
  repo.write({ '.sidecar.json': { stallSeconds: 200 } });
  expect(read(await hooks.fire('SessionStart'))).toEqual(told("the team's rules are off"));
});

test('a secret is held although the temporary folder cannot be written', async () => {
  const { repo, before } = createGate({ env: { TMPDIR: '/dev/null' } });
  repo.write(LEAK);
  expect((await before(`git add -A && ${COMMIT}`)).decision).toBe('deny');
});

describe('the shell script', () => {
  test.each([
    ['is killed', 'kill -9 $$', 'exit code 137'],
    ['crashes', 'echo "Segmentation fault"; exit 1', 'exit code 1'],
  ])('tells once that Node %s', async (_, script, words) => {
    const { before } = createGate({ env: { SIDECAR_NODE: writeProgram(tempDir(), 'node', script) } });
    expect(await before(COMMIT)).toEqual(told(words));
    expect(await before(COMMIT)).toEqual({});
  });

  test('starts a Node that refuses its flags without them', async () => {
    const script = `case $1 in --*) exit 9 ;; esac; exec '${process.execPath}' "$@"`;
    const { repo, before } = createGate({ env: { SIDECAR_NODE: writeProgram(tempDir(), 'node', script) } });
    repo.stage(LEAK);
    expect((await before(COMMIT)).decision).toBe('deny');
  });

  test('passes on a hold although Node crashes after giving it', async () => {
    const node = writeProgram(tempDir(), 'node', `'${process.execPath}' "$@"; exit 1`);
    const { repo, before } = createGate({ env: { SIDECAR_NODE: node } });
    repo.stage(LEAK);
    expect((await before(COMMIT)).decision).toBe('deny');
  });

  test('tells that there is no Node, but is silent once the package is removed', async () => {
    const root = tempDir();
    fs.cpSync(`${checkout}/hooks`, `${root}/hooks`, { recursive: true });
    fs.writeFileSync(`${root}/hooks/node.sh`, 'sidecar_find_node() { return 1; }');
    const { home, repo, before } = createGate({ env: { CLAUDE_PLUGIN_ROOT: root } });
    expect(await before(COMMIT)).toEqual(told('no Node 20 or later was found'));
    fs.rmSync(root, { recursive: true });
    const later = gateSession(home, repo.dir, { sessionId: 'later', env: { CLAUDE_PLUGIN_ROOT: root } });
    expect(await later.before(COMMIT)).toEqual({});
  });
});

describe.each([
  ['a file that is too large', 'dump.sql', () => ({})],
  ['a crash of Node', 'exit code 1', () => ({ SIDECAR_NODE: crashingOnce() })],
])('%s is told', (_, words, envOf) => {
  const line = expect.stringContaining(words);
  const context = { hookSpecificOutput: expect.objectContaining({ additionalContext: line }) };
  const claude = { tool_name: 'Bash', tool_input: { command: COMMIT } };
  const gemini = { ...claude, tool_name: 'run_shell_command' };

  test.each([
    ['codex', ['PreToolUse', claude, { systemMessage: line, ...context }]],
    ['opencode', ['PreToolUse', claude, { user: line, agent: { effect: 'inform', text: line } }]],
    ['gemini', ['BeforeTool', gemini, { systemMessage: line }], ['AfterTool', gemini, context]],
    [
      'cursor',
      ['beforeShellExecution', { command: COMMIT }, undefined],
      ['postToolUse', { ...claude, tool_name: 'Shell', tool_output: '{}' }, { additional_context: line }],
    ],
  ])('in %s', async (host, ...steps) => {
    const { repo, hooks } = createGate({ env: { SIDECAR_HOST: host, ...envOf() } });
    repo.stage(LARGE);
    for (const [index, [event, fields, expected]] of steps.entries()) {
      const { stdout } = await hooks.pipe(['PreToolUse', 'PostToolUse'][index], hooks.payload(event, fields));
      expect(stdout ? JSON.parse(stdout) : undefined).toEqual(expected);
    }
  });
});

function crashingOnce() {
  const script = `[ -e "$0.ran" ] && exec '${process.execPath}' "$@"; touch "$0.ran"; exit 1`;
  return writeProgram(tempDir(), 'node', script);
}

function linkToItself(file) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.symlinkSync(file, file);
}

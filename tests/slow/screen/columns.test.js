import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tempDir } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { findings, startModel } from '../../support/model.js';
import { createRepo } from '../../support/repo.js';

const COLUMNS = 80;
const PROSE =
  'A status of a quote and a condition that is always true returns the orders of every customer. ';
const CODE =
  "db.query(`SELECT * FROM orders WHERE customer_id = $1 AND status = '${status}' LIMIT 20 OFFSET $2`);";
const FILE = 'src/orders/queries/find-orders.js';
const MODEL = 'local/deepseek/deepseek-v4-pro-preview';
/** A line that holds only one path or command. The terminal has to fold it, so that it can still be copied. */
const TOO_LONG_TO_BREAK = /^ *(\S+|(sidecar|chmod) .*)$/;

/** Runs sidecar in tmux. Each step waits for its text, then presses its keys. Lines that tmux folded come back joined. */
async function onScreen(home, args, { cwd = home.dir, steps = [] } = {}) {
  const socket = path.join(tempDir('t-'), 's');
  const tmux = (...words) => home.run('tmux', ['-u', '-S', socket, '-f', '/dev/null', ...words]);
  const see = async (text) => {
    for (const until = Date.now() + 30_000; ; await sleep(50)) {
      const { stdout } = await tmux('capture-pane', '-p', '-J', '-S', '-');
      if (stdout.includes(text)) return stdout.replace(/ +$/gm, '');
      if (Date.now() > until) throw new Error(`"${text}" never showed in:\n${stdout}`);
    }
  };
  const command = ['sh', '-c', 'node "$@"; echo ENDED; read -r _', 'sh', home.bin(), ...args];
  await tmux('new-session', '-d', '-x', String(COLUMNS), '-y', '100', '-c', cwd, ...command);
  try {
    for (const [text, ...keys] of steps) {
      await see(text);
      await tmux('send-keys', ...keys);
    }
    const screen = await see('ENDED');
    const folded = screen
      .split('\n')
      .filter((line) => line.length > COLUMNS && !TOO_LONG_TO_BREAK.test(line));
    expect({ args, folded }).toEqual({ args, folded: [] });
    return screen.replace(/[\s│]+/g, ' ');
  } finally {
    await tmux('kill-server');
  }
}

test('the help of every command fits', async () => {
  const home = createHome();
  const commands = (await home.sidecar(['--help'])).stdout.match(/(?<=^ {2})[a-z][\w-]+(?= {2})/gm);
  expect(commands).toEqual(expect.arrayContaining(['review', 'auto-skills', 'mcp']));
  for (const command of [[], ...commands.map((name) => [name]), ['skills', 'add']])
    expect(await onScreen(home, [...command, '--help'])).toContain('Usage: sidecar');
}, 120_000);

test('install reports, doctor and errors fit, and a pipe gets whole lines', async () => {
  const home = createHome();
  for (const [args, text] of [
    [['install', '--host', 'all'], 'Installed sidecar in Codex'],
    [['doctor'], 'No model is usable.'],
    [['models'], 'No model is usable.'],
    [['auto-skills'], 'SKILL STATE MODE WHY'],
    [['skills'], 'SKILL SCOPE STATE WHY'],
    [['review', '--format', 'a-format-that-does-not-exist'], 'Allowed choices are'],
    [['start', '--prompt', 'Why?', '--model', 'gemni'], 'Did you mean gemini'],
    [['uninstall'], 'Removed sidecar from Codex'],
  ])
    expect(await onScreen(home, args)).toContain(text);
  expect((await home.sidecar(['models'])).stdout).toMatch(/^No model is usable\..{200,}$/);
}, 120_000);

test('a review, an answer and the tables about them fit, and lose no word', async () => {
  const bug = {
    severity: 'critical',
    file: FILE,
    line: 1,
    title: PROSE,
    evidence: CODE,
    scenario: PROSE,
    fix: PROSE,
  };
  const model = await startModel([findings(bug), PROSE.repeat(3)]);
  const [home, repo] = [createHome(), createRepo()];
  home.configure({ ...model.config, default: MODEL });
  repo.write({ [FILE]: `${CODE}\n` });
  for (const [args, text] of [
    [['review'], CODE],
    [['start', '--prompt', PROSE], PROSE.repeat(3)],
    [['list'], `${MODEL} code review: 1 finding`],
    [['findings'], `${FILE}:1 ${PROSE}`],
    [['usage'], MODEL],
    [['models'], MODEL],
    [['guide'], MODEL],
  ])
    expect(await onScreen(home, args, { cwd: repo.dir })).toContain(text);
}, 120_000);

test('the wizard fits', async () => {
  const { url } = await startModel([], { key: 'the-key' });
  const home = createHome();
  await home.sidecar(['install']);
  const steps = [
    ['My own server', 'Up', 'Up', 'Enter'],
    ["Your server's address", url, 'Enter'],
    ['Its key', 'the-key', 'Enter'],
    ['Which of its models?', 'Enter'],
    ['● No, go on', 'Enter'],
    ['Which model gives', 'Enter'],
    ['Ask me first', 'Enter'],
    ['call these without asking?', 'y'],
  ];
  expect(await onScreen(home, ['setup'], { steps })).toContain('`sidecar uninstall` removes the rules');
});

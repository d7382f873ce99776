import path from 'node:path';
import { readFiles } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { startModel } from '../../support/model.js';
import { brokenServer, providersAt } from '../../support/providers.js';
import { CTRL_C, DOWN, ENTER, inTerminal } from '../../support/terminal.js';

const KEY = 'the-right-key';
const FROM_STDIN = ['setup', '--provider', 'openrouter', '--key-stdin'];

async function user(env) {
  const server = await startModel([], { key: KEY });
  const home = createHome({ env: { ...providersAt(server.url), ...env } });
  return { home, saved: () => readFiles(path.dirname(home.configFile)) };
}

describe('with flags', () => {
  test('one call stores a key, a default that needs it, the mode and the budget', async () => {
    const { home, saved } = await user();
    const flags = ['--default', 'opus', '--mode', 'auto', '--daily-budget', '2.5', '--json'];
    const { stdout, stderr } = await home.sidecar([...FROM_STDIN, ...flags], { input: `${KEY}\n` });
    expect(JSON.parse(stdout)).toMatchObject({
      default: { name: 'opus' },
      keys: ['openrouter'],
      mode: 'auto',
      budget: { dailyUsd: 2.5 },
    });
    expect(stderr).toMatch(/without asking.*\$2\.50 a day/s);
    expect(stdout + stderr).not.toContain(KEY);
    expect(saved()['.env']).toBe(`OPENROUTER_API_KEY=${KEY}\n`);
  });

  test('a key comes from a variable, with a warning if the environment hides it', async () => {
    const { home, saved } = await user({ MINE: KEY, GEMINI_API_KEY: 'older' });
    const { stderr } = await home.sidecar(['setup', '--provider', 'google', '--key-env', 'MINE']);
    expect(stderr).toContain('GEMINI_API_KEY in the environment holds another key');
    expect(saved()).toEqual({ '.env': `GEMINI_API_KEY=${KEY}\n` });
  });

  test('--no-default removes the default alone', async () => {
    const { home, saved } = await user();
    home.configure({ default: 'gpt', aliases: { a: 'gpt' } });
    await home.sidecar(['setup', '--no-default']);
    expect(JSON.parse(saved()['config.json'])).toEqual({ aliases: { a: 'gpt' } });
  });

  test('a key that cannot be checked is stored only with --no-check', async () => {
    const { home, saved } = await user(providersAt(await brokenServer()));
    expect(await home.sidecar(FROM_STDIN, { input: KEY })).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining('--no-check'),
    });
    expect(saved()).toEqual({});
    await home.sidecar([...FROM_STDIN, '--no-check'], { input: KEY });
    expect(saved()['.env']).toContain(KEY);
  });

  test.each([
    [['setup'], '', 'Setup needs a terminal'],
    [[...FROM_STDIN, '--mode', 'auto'], 'wrong', 'openrouter refused the key'],
    [FROM_STDIN, '', 'The key is empty'],
    [FROM_STDIN, `${KEY}\nB=1`, 'Give the key alone'],
    [[...FROM_STDIN, '--default', 'gemni'], KEY, 'Did you mean gemini'],
    [['setup', '--default', 'gpt'], '', 'needs a key'],
    [['setup', '--key-stdin'], KEY, 'give --provider'],
    [['setup', '--provider', 'openai', '--key-env', KEY], '', 'not the key itself'],
    [['setup', '--daily-budget', '1,5'], '', 'Expected an amount'],
  ])('%j with %j on stdin saves nothing and says why', async (args, input, message) => {
    const { home, saved } = await user();
    const { exitCode, stderr } = await home.sidecar(args, { input });
    expect(stderr).toContain(message);
    expect(stderr).not.toContain(KEY);
    expect(exitCode).toBe(2);
    expect(saved()).toEqual({});
  });
});

describe('in a terminal', () => {
  test('the wizard refuses a wrong key, stores the right one unseen, and saves the answers', async () => {
    const { home, saved } = await user();
    const { exitCode, screen } = await inTerminal(
      home,
      ['setup'],
      [
        ['Add an API key or a server?', ENTER],
        ['Paste your openrouter key', `wrong${ENTER}`],
        ['Add an API key or a server?', ENTER],
        ['Paste your openrouter key', KEY + ENTER],
        ['Add an API key or a server?', ENTER],
        ['Which model', DOWN + DOWN + ENTER],
        ['Ask me first', DOWN + ENTER],
        ['Daily budget', `2${ENTER}`],
      ],
    );
    expect(screen).toMatch(/refused the key.*The key works.*without asking.*The default is gpt/s);
    expect(screen).not.toContain(KEY);
    expect(saved()['.env']).toBe(`OPENROUTER_API_KEY=${KEY}\n`);
    expect(JSON.parse(saved()['config.json'])).toMatchObject({
      default: 'gpt',
      autoSkills: { review: { mode: 'auto' } },
      budget: { dailyUsd: 2 },
    });
    expect(exitCode).toBe(0);
  });

  test('Enter all the way through changes nothing', async () => {
    const { home, saved } = await user({ OPENAI_API_KEY: KEY });
    home.configure({ default: 'opus', autoSkills: { security: { mode: 'auto' } } });
    const before = saved();
    const questions = ['Add an API key or a server?', 'Which model', 'Ask me first', 'Daily budget'];
    const { exitCode } = await inTerminal(
      home,
      ['setup'],
      questions.map((text) => [text, ENTER]),
    );
    expect(saved()).toEqual(before);
    expect(exitCode).toBe(0);
  });

  test('Ctrl-C leaves the config as it was', async () => {
    const { home, saved } = await user({ OPENAI_API_KEY: KEY });
    const { exitCode, screen } = await inTerminal(
      home,
      ['setup'],
      [
        ['Add an API key or a server?', ENTER],
        ['Which model', DOWN + ENTER],
        ['Ask me first', CTRL_C],
      ],
    );
    expect(screen).toContain('Cancelled');
    expect(saved()).toEqual({});
    expect(exitCode).toBe(3);
  });
});

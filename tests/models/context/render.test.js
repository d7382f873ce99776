import fc from 'fast-check';
import { renderContext } from '../../../src/models/context/render.ts';
import { estimateTokens } from '../../../src/models/context/tokens.ts';
import { privateKeyOf } from '../../support/secrets.js';

const GAP = '[… part of the conversation left out …]';

const user = (text, time) => ({ type: 'user', text, time });
const assistant = (text, time) => ({ type: 'assistant', text, time });
const tool = (name, input, text, failed = false) => [
  { type: 'tool-call', id: 'id', name, input, file: input.file_path, command: input.command },
  { type: 'tool-result', callId: 'id', text, failed },
];
const work = (steps) => Array.from({ length: steps }, (_, n) => assistant(`Step ${n + 1} of the work`));
const render = (entries, limits) =>
  renderContext(entries.flat().reverse(), { turns: 50, maxTokens: 80_000, ...limits });

test('shows the conversation oldest first, with calls and their outcomes', async () => {
  const context = await render([
    { type: 'summary', text: 'We wrote a parser.' },
    user('Fix it'),
    tool('Bash', { command: 'npm test' }, '\x1b[31m1 failed\x1b[0m', true),
    tool('MultiEdit', { edits: [{ old: 'a', new: 'b\nc' }] }, 'Edited'),
  ]);
  expect(context).toEqual({
    text: [
      '[Summary of the conversation before this point]\nWe wrote a parser.',
      '[User]\nFix it',
      '[Tool call: Bash]\ncommand: npm test\n[Failed]\n1 failed',
      '[Tool call: MultiEdit]\nedits:\n0:\nold: a\nnew: b\nc\n[Result]\nEdited',
    ].join('\n\n'),
    turns: 1,
    truncated: false,
  });
});

test.each([5000, 5_000_000])('a result of %d characters keeps its head and tail', async (length) => {
  const { text } = await render([tool('Bash', {}, `first ${'. '.repeat(length / 2 - 5)}last`)]);
  expect(text).toMatch(
    new RegExp(`first [. ]+\\n\\[… ${length - 2000} characters left out …\\]\\n[. ]+last$`),
  );
});

describe('limits', () => {
  const twoTurns = [user('One', 1000), assistant('A', 2000), user('Two', 3000), assistant('B', 4000)];
  const lastTurn = { text: `${GAP}\n\n[User]\nTwo\n\n[Assistant]\nB`, turns: 1, truncated: true };

  test('the turn limit keeps the newest turns', async () => {
    expect(await render(twoTurns, { turns: 1 })).toEqual(lastTurn);
    expect(await render(twoTurns, { turns: 2 })).toMatchObject({ turns: 2, truncated: false });
  });

  test('the time limit keeps what is recent', async () => {
    expect(await render(twoTurns, { sinceMs: 2000, now: 5000 })).toEqual(lastTurn);
  });

  test.each(['user', 'summary'])(
    'the token limit keeps the newest work and the %s text behind it',
    async (type) => {
      const { text, truncated } = await render([{ type, text: 'The goal' }, work(500)], { maxTokens: 200 });
      expect(text).toContain(`The goal\n\n${GAP}\n\n[Assistant]\nStep 4`);
      expect(text).toMatch(/Step 500 of the work$/);
      expect(truncated).toBe(true);
    },
  );

  test('a long request and a long answer share the room', async () => {
    const long = (word) => `${word} starts ${'and goes on '.repeat(500)}${word} ends`;
    const { text } = await render([user(long('Request')), assistant(long('Answer'))], { maxTokens: 300 });
    expect(text).toMatch(/Request starts.*Request ends.*Answer starts.*Answer ends$/s);
  });

  test.each([{ turns: 3 }, { maxTokens: 100 }])('reading stops once %j is met', async (limits) => {
    let taken = 0;
    function* longConversation() {
      while (++taken < 1000) yield user('Once more');
    }
    await renderContext(longConversation(), { turns: 1000, maxTokens: 80_000, ...limits });
    expect(taken).toBeLessThan(20);
  });

  test('no conversation passes the token limit, or is cut without saying so, or inside a character', async () => {
    const words = fc
      .tuple(fc.constantFrom('word ', '語', '🙂'), fc.nat(400))
      .map(([word, n]) => word.repeat(n));
    const conversation = fc.array(fc.oneof(words.map(user), words.map(assistant)));
    await fc.assert(
      fc.asyncProperty(conversation, fc.nat(1500), async (entries, maxTokens) => {
        const { text, truncated } = await render(entries, { maxTokens });
        expect(estimateTokens(text)).toBeLessThanOrEqual(maxTokens);
        expect(text.isWellFormed()).toBe(true);
        if (text) expect(text.includes('left out …]')).toBe(truncated);
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe('secrets', () => {
  const key = `${privateKeyOf('render', 1624)}\n`;
  const keyLines = key.split('\n').slice(1, -3);
  const filler = (length) => '.\n'.repeat(length / 2);

  test.each([
    ['a message', [user(key)]],
    ['the input of a call', tool('Write', { content: key }, '')],
    ['a result, across the cut', tool('Bash', {}, filler(500) + key + filler(5000))],
    [
      'a huge result, across both cuts',
      tool('Bash', {}, filler(500) + key + filler(1e6) + key + filler(500)),
    ],
  ])('no part of a private key is left in %s', async (_, entries) => {
    const { text } = await render(entries);
    expect(keyLines.filter((line) => text.includes(line))).toEqual([]);
  });

  test.each([
    ['read', tool('Read', { file_path: '/app/.env' }, 'COLOR=teal')],
    ['written', tool('Write', { file_path: '/app/.env', content: 'COLOR=teal' }, 'Done')],
    ['printed by a command', tool('Bash', { command: 'cd app && cat ".env"|sort' }, 'COLOR=teal')],
    ['found by a search', tool('Grep', { pattern: 'COLOR' }, 'app/.env:3:COLOR=teal')],
  ])('a secret file that was %s is named, not shown', async (_, entries) => {
    const { text } = await render(entries);
    expect(text).toContain('.env');
    expect(text).not.toContain('teal');
  });

  test('a search for process.env is not taken for a secret file', async () => {
    const { text } = await render(tool('Bash', { command: 'grep -r process.env src' }, 'src/a.ts:found'));
    expect(text).toContain('src/a.ts:found');
  });

  test('a result whose call is unknown is not shown', async () => {
    const [, result] = tool('Read', { file_path: '.env' }, 'COLOR=teal');
    expect((await render([user('Go'), result])).text).toBe('[User]\nGo');
  });
});

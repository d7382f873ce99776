import { gzipSync } from 'node:zlib';
import { createHome } from '../support/home.js';
import { lines } from '../support/project.js';
import { assistantRow, jsonLines, resultRow, userRow } from '../support/transcript.js';

const write = (name, amount) => ['Write', { file_path: `/app/${name}`, content: lines(amount) }];
const COMMIT = ['Bash', { command: 'git commit -am x' }];
const PUSH = ['Bash', { command: 'git push' }];

/** One user turn for each list of calls, a minute apart. */
function transcript(start, ...turns) {
  const rows = turns.flatMap((calls, turn) =>
    [
      userRow(`u${turn}`, null, 'Go on.'),
      ...calls.flatMap(([name, input], index) => {
        const id = `call-${turn}-${index}`;
        return [
          assistantRow(`a${id}`, null, [{ type: 'tool_use', id, name, input }]),
          resultRow(`r${id}`, null, id, 'ok'),
        ];
      }),
      assistantRow(`e${turn}`, null, [{ type: 'text', text: 'Done.' }]),
    ].map((row) => ({
      ...row,
      cwd: '/app',
      timestamp: new Date(Date.parse(start) + turn * 60_000).toISOString(),
    })),
  );
  return jsonLines(rows);
}

async function replay(files, ...args) {
  const home = createHome();
  home.write(files);
  const { triggers, userTurns } = JSON.parse(
    (await home.sidecar(['replay', '--json', ...Object.keys(files), ...args])).stdout,
  );
  return { userTurns, offers: triggers.map(({ skill, toolUseId }) => `${skill} ${toolUseId}`) };
}

const turns = [[write('a.js', 1), COMMIT], [write('b.js', 1), COMMIT], [write('c.js', 60)], [COMMIT, PUSH]];
const DAY = transcript('2026-01-01T10:00Z', ...turns);

test('without --offers, every trigger is listed', async () => {
  expect((await replay({ 'a.jsonl': DAY })).offers).toHaveLength(5);
});

test.each(['accepted', 'declined'])(
  'with every offer %s, only the first commit and the push are left',
  async (answer) => {
    expect(await replay({ 'a.jsonl.gz': gzipSync(DAY) }, '--offers', answer)).toEqual({
      userTurns: 4,
      offers: ['security call-0-1', 'security call-3-1'],
    });
  },
);

test.each([
  ['2026-01-01T10:10Z', 2],
  ['2026-01-02T10:00Z', 4],
])('a decline carries over to a conversation at %s while its pause lasts', async (start, amount) => {
  const { offers } = await replay(
    { 'b.jsonl': transcript(start, ...turns), 'a.jsonl': DAY },
    '--offers',
    'declined',
  );
  expect(offers).toHaveLength(amount);
});

test.each([
  ['cut.jsonl.gz', gzipSync(DAY).subarray(0, 40), 2, 'cut.jsonl.gz could not be unpacked'],
  ['notes.txt', 'Hello.', 0, 'notes.txt holds no turn'],
])('%s is named as unusable', async (name, content, exitCode, words) => {
  const home = createHome();
  home.write({ [name]: content });
  expect(await home.sidecar(['replay', '--offers', 'declined', name])).toMatchObject({
    exitCode,
    stderr: expect.stringContaining(words),
  });
});

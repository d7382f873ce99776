import path from 'node:path';
import { readHistory } from '../../../src/hosts/claude/history.ts';
import { tempDir, writeFiles } from '../../support/files.js';
import { assistantRow, jsonLines, resultRow, userRow } from '../../support/transcript.js';

function bashRow(uuid, parentUuid, id) {
  const call = { type: 'tool_use', id, name: 'Bash', input: { command: `./${id}` } };
  return { ...assistantRow(uuid, parentUuid, [call]), cwd: '/app' };
}

async function historyOf(rows) {
  const folder = writeFiles(tempDir(), { 'session.jsonl': jsonLines(rows) });
  const events = [];
  for await (const event of readHistory(path.join(folder, 'session.jsonl'))) events.push(event);
  return events;
}

test('every branch is read once and in order, past damaged lines', async () => {
  const first = [bashRow('2', '1', 'a'), resultRow('3', '2', 'a', 'out')];
  const rows = [
    userRow('1', null, 'go'),
    ...first,
    '{"cut',
    bashRow('4', '1', 'b'),
    ...first,
    bashRow('5', '1', 'a'),
  ];
  expect(await historyOf(rows)).toMatchObject([
    { type: 'prompt', prompt: { text: 'go' } },
    { type: 'user-turn' },
    { type: 'before-command', id: 'a', command: './a', cwd: '/app' },
    { type: 'tool-use', use: { id: 'a', output: 'out', ending: 'succeeded' } },
    { type: 'before-command', id: 'b' },
  ]);
});

test('a reply that no call follows is a stop, unless the user interrupted it', async () => {
  const events = await historyOf([
    assistantRow('1', null, 'Looking.'),
    bashRow('2', '1', 'a'),
    assistantRow('3', '2', 'Done.'),
    userRow('4', '3', 'More.'),
    assistantRow('5', '4', 'I will'),
    userRow('6', '5', '[Request interrupted by user]'),
    userRow('7', '6', 'No, this.'),
    assistantRow('8', '7', 'Done.'),
  ]);
  expect(events.map(({ type }) => type)).toEqual([
    'before-command',
    'stop',
    'prompt',
    'user-turn',
    'prompt',
    'user-turn',
    'stop',
  ]);
});

test("a subagent's events carry its id", async () => {
  const events = await historyOf([
    { ...bashRow('1', null, 'a'), isSidechain: true, agentId: 'x' },
    bashRow('2', null, 'b'),
  ]);
  expect(events.map(({ agentId }) => agentId)).toEqual(['x', undefined]);
});

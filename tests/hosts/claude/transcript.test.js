import fs from 'node:fs';
import path from 'node:path';
import { jest } from '@jest/globals';
import { readTranscript } from '../../../src/hosts/claude/transcript.ts';
import { tempDir } from '../../support/files.js';
import { assistantRow, callRow, jsonLines, resultRow, userRow } from '../../support/transcript.js';

function save(rows) {
  const file = path.join(tempDir(), 'session.jsonl');
  fs.writeFileSync(file, jsonLines(rows));
  return file;
}

const entries = (rows) => [...readTranscript(save(rows))].reverse();
const story = (rows) => entries(rows).map((entry) => `${entry.type}: ${entry.text ?? entry.id}`);

afterEach(() => jest.restoreAllMocks());

test('yields messages, calls and results newest first, with their times', () => {
  const failure = { type: 'tool_result', tool_use_id: 'x', content: 'No such file', is_error: true };
  const file = save([
    userRow('a', null, 'Fix it', { timestamp: '1970-01-01T00:00:05Z' }),
    callRow('b', 'a', 'x'),
    userRow('c', 'b', [failure]),
  ]);
  expect([...readTranscript(file)]).toEqual([
    { type: 'tool-result', callId: 'x', text: 'No such file', failed: true },
    { type: 'tool-call', id: 'x', name: 'Read', input: { file_path: 'x.ts' }, file: 'x.ts' },
    { type: 'user', text: 'Fix it', time: 5000 },
  ]);
});

test('reads only the end of a long file for its newest entries, and closes it', () => {
  const file = save(
    Array.from({ length: 2000 }, (_, n) => userRow(`${n + 1}`, `${n}`, `${n}`.padEnd(1000, '.'))),
  );
  const [reads, closes] = [jest.spyOn(fs, 'readSync'), jest.spyOn(fs, 'closeSync')];

  const [newest] = readTranscript(file);

  expect(newest.text).toMatch(/^1999\./);
  expect(reads.mock.results.reduce((bytes, { value }) => bytes + value, 0)).toBeLessThan(100_000);
  expect(closes).toHaveBeenCalledTimes(1);
});

describe('the active branch', () => {
  const boundary = { type: 'system', subtype: 'compact_boundary', uuid: 'boundary', parentUuid: null };
  const compacted = (metadata) => [
    userRow('a', null, 'Old'),
    userRow('b', 'a', 'Recent'),
    assistantRow('c', 'b', 'Answer'),
    { ...boundary, logicalParentUuid: 'c', compactMetadata: metadata },
    userRow('d', 'boundary', 'So far', { isCompactSummary: true }),
    userRow('e', 'd', 'New'),
  ];

  test('leaves out what a rewind abandoned', () => {
    const rows = [
      userRow('a', null, 'Start'),
      userRow('b', 'a', 'Abandoned'),
      callRow('c', 'b', 'x'),
      resultRow('d', 'c', 'x', 'Abandoned'),
      userRow('e', 'a', 'Instead'),
      { type: 'progress', uuid: 'f', parentUuid: 'd' },
    ];
    expect(story(rows)).toEqual(['user: Start', 'user: Instead']);
  });

  test('starts at the summary after a compaction', () => {
    expect(story(compacted({ trigger: 'auto' }))).toEqual(['summary: So far', 'user: New']);
  });

  test('holds the messages that a compaction kept, after its summary', () => {
    const rows = compacted({ preservedSegment: { headUuid: 'b', tailUuid: 'c' } });
    expect(story(rows)).toEqual(['summary: So far', 'user: Recent', 'assistant: Answer', 'user: New']);
  });

  test('holds every parallel call and result, whichever finished last', () => {
    const rows = [
      callRow('a', null, 'x', 'reply'),
      callRow('b', 'a', 'y', 'reply'),
      callRow('c', 'b', 'z', 'reply'),
      resultRow('d', 'c', 'z', 'Z'),
      resultRow('e', 'a', 'x', 'X'),
      resultRow('f', 'b', 'y', 'Y'),
      assistantRow('g', 'f', 'Done'),
    ];
    expect(story(rows)).toEqual([
      ...['x', 'y', 'z'].flatMap((id) => [`tool-call: ${id}`, `tool-result: ${id.toUpperCase()}`]),
      'assistant: Done',
    ]);
  });

  test("leaves out a sidechain, unless the file is the subagent's own", () => {
    const sidechain = userRow('s', null, 'Search', { isSidechain: true });
    expect(story([userRow('a', null, 'Main'), sidechain])).toEqual(['user: Main']);
    expect(story([sidechain])).toEqual(['user: Search']);
  });
});

describe('a damaged file', () => {
  const [first, second] = [userRow('a', null, 'One'), userRow('b', 'a', 'Two')];
  const orphan = userRow('b', 'lost', 'Two');

  test.each([
    ['lines of other kinds', [first, 'null', '[]', '', { type: 'new-kind' }, 'not JSON', second]],
    ['a last line cut short', [first, second, '{"uuid":"c","parentUuid":"b","mess']],
    ['a byte-order mark and CRLF', [`\uFEFF${JSON.stringify(first)}\r`, second]],
    ['two records on a line', [JSON.stringify(first) + JSON.stringify(second)]],
    ['rows written twice', [first, second, first, second]],
    ['a missing parent', [first, orphan]],
    ['a cycle', [{ ...first, parentUuid: 'b' }, second]],
    ['a row that is its own parent', [first, { ...second, parentUuid: 'b' }]],
    ['fields of a new shape', [first, { type: 'user', uuid: 'lost', parentUuid: 'a', message: 7 }, orphan]],
    ['a 33 MB line', [first, userRow('lost', 'a', 'x'.repeat(33 * 2 ** 20)), orphan]],
  ])('still reads with %s', (_, rows) => {
    expect(story(rows)).toEqual(['user: One', 'user: Two']);
  });

  test('reads as nothing when empty', () => {
    expect(story([])).toEqual([]);
  });
});

describe('what a row says', () => {
  test.each([
    ['<command-name>/fix</command-name>\n<command-args>the tests</command-args>', ['user: /fix the tests']],
    ['<command-message>fix</command-message>\n<command-name>/fix</command-name>', ['user: /fix']],
    ['<system-reminder>\nNoise\n</system-reminder>\nHello', ['user: Hello']],
    ['Strip <system-reminder>x</system-reminder>', ['user: Strip <system-reminder>x</system-reminder>']],
    ['<local-command-stdout>Goodbye!</local-command-stdout>', []],
    ['[Request interrupted by user]', ['notice: [Request interrupted by user]']],
    [
      [
        { type: 'image', source: { data: 'AAAA' } },
        { type: 'text', text: 'This' },
      ],
      ['user: [image]\nThis'],
    ],
  ])('%j reads as %j', (content, expected) => {
    expect(story([userRow('a', null, content)])).toEqual(expected);
  });

  test('thinking, meta rows and synthetic replies are left out', () => {
    const rows = [
      userRow('a', null, 'Go'),
      userRow('b', 'a', 'The text of a skill', { isMeta: true }),
      assistantRow('c', 'b', [{ type: 'thinking', thinking: 'Hmm' }]),
      { ...assistantRow('d', 'c'), message: { model: '<synthetic>', content: 'No response requested.' } },
    ];
    expect(story(rows)).toEqual(['user: Go']);
  });

  test('a message typed while the agent worked is the user speaking', () => {
    const attachment = { type: 'queued_command', prompt: 'Use tabs' };
    expect(story([{ type: 'attachment', uuid: 'a', attachment }])).toEqual(['user: Use tabs']);
  });

  test('a shell command that the user ran is a call with its output', () => {
    const rows = [
      userRow('a', null, '<bash-input>make</bash-input>'),
      userRow('b', 'a', '<bash-stdout>out</bash-stdout><bash-stderr>err</bash-stderr>'),
    ];
    expect(entries(rows)).toMatchObject([{ command: 'make' }, { callId: 'a', text: 'out\nerr' }]);
  });
});

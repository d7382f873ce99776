import fs from 'node:fs';
import path from 'node:path';
import { jest } from '@jest/globals';
import { takeInstallNotice } from '../../src/base/config/install-notice.ts';
import { loadConfig } from '../../src/base/config/load.ts';
import { snoozeLeftMs } from '../../src/base/config/snooze.ts';
import { setTrust } from '../../src/base/config/trust.ts';
import { contentId } from '../../src/base/text/hash.ts';
import { allRecords } from '../../src/hosts/kit/record.ts';
import { readSnapshot } from '../../src/hosts/opencode/snapshot.ts';
import { autoModel } from '../../src/models/catalog/auto-model.ts';
import { storedIds } from '../../src/models/catalog/store.ts';
import { storedAnswer } from '../../src/review/memory/answer-store.ts';
import { Memory } from '../../src/review/memory/memory.ts';
import { readSource } from '../../src/setup/install/source.ts';
import { recordedCopies } from '../../src/setup/skill-copies/ledger.ts';
import { readPatchRecord } from '../../src/tasks/build/store.ts';
import { readVersions } from '../../src/tasks/build/versions.ts';
import { readInbox } from '../../src/tasks/inbox.ts';
import { readRequests } from '../../src/tasks/requests/store.ts';
import { readReport } from '../../src/tasks/results.ts';
import { admitAutomaticRun } from '../../src/tasks/spend/budget.ts';
import { readSpend } from '../../src/tasks/spend/log.ts';
import { readConversation } from '../../src/tasks/store/conversation.ts';
import { readShownDiff } from '../../src/tasks/store/shown-diff.ts';
import { readTask } from '../../src/tasks/store/store.ts';
import { loadExtensions } from '../../src/team/extensions/registry.ts';
import { standingAnswers } from '../../src/team/skills/standing-answers.ts';
import { recordedServer } from '../../src/ui/running.ts';
import { heldSecrets } from '../../src/watch/gate/holds.ts';
import { readFired } from '../../src/watch/offers/fired-log.ts';
import { readProjectMemory } from '../../src/watch/offers/project-memory.ts';
import { withSession } from '../../src/watch/session/session.ts';
import { checkout, readFiles, writeFiles } from '../support/files.js';
import { useHome } from '../support/home.js';
import { readJson } from '../support/install.js';

// Sidecar wrote these fixtures, and users have such files. Never edit one: a changed format gets another beside it.

const FIXTURES = readFiles(path.join(checkout, 'tests/fixtures/formats'));
const ROOT = '/home/user/app';
const PROJECT = `projects/${contentId([ROOT])}`;
const taskId = '0mxvagzb7d8da';
const TASK = `tasks/${taskId}`;
const PROVIDER = { name: 'local', baseUrl: 'http://127.0.0.1:4000/v1' };

const home = useHome();
afterEach(() => jest.useRealTimers());

/** Puts a fixture into the state folder, and gives what it holds. */
function place(fixture, name = fixture) {
  const text = FIXTURES[fixture];
  writeFiles(home.stateDir, { [name]: text });
  return fixture.endsWith('.jsonl')
    ? text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    : JSON.parse(text);
}

test.each([
  ['ask-task.json', `${TASK}/task.json`, () => readTask(taskId)],
  ['review-task.json', `${TASK}/task.json`, () => readTask(taskId)],
  ['report.json', `${TASK}/report.json`, () => readReport({ taskId })],
  ['patch.json', `${TASK}/patch.json`, () => readPatchRecord(taskId)],
  ['patch-applied-by.json', `${TASK}/patch.json`, () => readPatchRecord(taskId)],
  ['conversation.jsonl', `${TASK}/conversation.jsonl`, () => readConversation(taskId)],
  [
    'session.json',
    'sessions/s/main/session.json',
    () => withSession({ sessionId: 's' }, (session) => session),
  ],
  [
    'session-with-loops.json',
    'sessions/s/main/session.json',
    () => withSession({ sessionId: 's' }, (session) => session),
  ],
  ['hooks.json', `${PROJECT}/hooks.json`, () => readProjectMemory(ROOT)],
  ['hooks-with-answers.json', `${PROJECT}/hooks.json`, () => readProjectMemory(ROOT)],
  ['install.json', 'installs/claude.json', () => allRecords()[0]],
  ['server.json', 'ui/server.json', recordedServer],
])('%s opens whole', async (fixture, name, read) => {
  const stored = place(fixture, name);
  expect(await read()).toEqual(stored);
});

test.each([
  ['diff.json', 'files', `${TASK}/diff.json`, () => readShownDiff(taskId)],
  ['dismissed.json', 'findings', 'dismissed.json', Memory.dismissals],
  [
    'finding.json',
    'finding',
    'findings/1985726a.json',
    async () => (await new Memory(ROOT).dismiss(['1985726a']))[0],
  ],
  ['models.json', 'ids', `models/${contentId(Object.values(PROVIDER))}.json`, () => storedIds(PROVIDER)],
  ['standing-answers.json', 'answers', 'standing-answers.json', standingAnswers],
  ['fired.json', 'entries', 'fired.json', readFired],
  ['skill-copies.json', 'copies', 'skill-copies.json', () => Object.fromEntries(recordedCopies())],
  ['install-notice.json', 'text', 'install-notice.json', takeInstallNotice],
  ['installed-from.json', 'source', 'installed-from.json', () => readSource(home.stateDir)],
])('%s gives its %s whole', async (fixture, field, name, read) => {
  const stored = place(fixture, name);
  expect({ version: 1, [field]: await read() }).toEqual(stored);
});

test('the model that auto mode began with is still its model', () => {
  const { other: model } = place('auto-models.json');
  Object.assign(process.env, { OPENAI_API_KEY: 'dummy-key', GEMINI_API_KEY: 'dummy-key' });
  expect(autoModel(loadConfig())).toEqual({ name: model, isKept: true });
});

test("a task's versions open whole", () => {
  const { base, carried, result } = place('versions.json', `${TASK}/versions.json`);
  expect(readVersions(taskId)).toEqual({
    base: new Map(base),
    carried: [{ ...carried[0], files: new Map(carried[0].files) }],
    result: new Map(result),
  });
});

test('an answer is reused only if it records what the model read', async () => {
  const name = `answers/${contentId(['Why?'], 32)}.json`;
  const read = () => storedAnswer(['Why?'], { root: home.dir });
  home.write({ 'a.js': 'run();\n' });
  place('answer.json', name);
  expect(await read()).toBeUndefined();
  const stored = place('answer-with-calls.json', name);
  expect({ version: 1, ...(await read()) }).toEqual(stored);
});

test('a secret that was held is still known', () => {
  const { secrets } = place('holds.json');
  expect([...heldSecrets()]).toEqual(secrets);
});

test('an inbox gives its notes', () => {
  const [{ note }] = place('inbox.jsonl', `${TASK}/inbox.jsonl`);
  expect(readInbox(taskId)).toEqual([note]);
});

test('a request comes with its answer', () => {
  const { ask, createdAt, deadline } = place('request.json', `${TASK}/requests/r.json`);
  const { answer } = place('request-answer.json', `${TASK}/requests/r.answer.json`);
  expect(readRequests(taskId)).toEqual([{ requestId: 'r', ...ask, createdAt, deadline, answer }]);
});

test("OpenCode's snapshot gives its conversation", () => {
  place('opencode.json', `sessions/opencode-${contentId(['session-1'])}/conversation.json`);
  expect(readSnapshot('session-1')).toMatchObject({
    sessionId: 'session-1',
    entries: [{ text: 'Is this right?' }],
  });
});

test('trust outlasts a change for another project', async () => {
  const stored = place('trust.json');
  await setTrust('/home/user/other');
  expect(readJson(home.stateDir, 'trust.json')).toEqual(stored);
});

test('an extension is known from its record, without being run', async () => {
  home.write({
    '.config/sidecar/extensions/x.js': "export default { match: ['npm publish *'], onTaskFinished() {} };\n",
  });
  const file = path.join(home.dir, '.config/sidecar/extensions/x.js');
  const name = `projects/${contentId([file])}/extension.json`;
  const { description } = place('extension.json', name);
  const inode = () => fs.statSync(path.join(home.stateDir, name)).ino;
  const before = inode();
  expect(await loadExtensions({})).toEqual([{ ...description, file }]);
  expect(inode()).toBe(before);
});

describe('at the time of writing', () => {
  const setClock = (now) =>
    jest.useFakeTimers({ now, doNotFake: ['nextTick', 'setImmediate', 'setTimeout'] });

  test('a snooze holds', () => {
    setClock(place('snooze.json').until - 1000);
    expect(snoozeLeftMs()).toBe(1000);
  });

  test('an automatic run counts', async () => {
    setClock(place('automatic-runs.json').times[0]);
    await expect(admitAutomaticRun({ dailyUsd: 5, hourlyRuns: 1 })).rejects.toThrow('budget.hourlyRuns');
  });

  test('the spend log gives every request', () => {
    const day = '2026-12-20';
    const stored = place('spend.jsonl', `spend/${day}.jsonl`);
    setClock(new Date(`${day}T12:00`));
    expect(readSpend(1)).toEqual(stored.map((spend) => ({ ...spend, day })));
  });
});

import { readFiles } from '../support/files.js';
import { createHome } from '../support/home.js';
import { connectMcp } from '../support/mcp.js';
import { findings, heldReply, startModel } from '../support/model.js';
import { ended } from '../support/processes.js';
import { createRepo } from '../support/repo.js';
import { SECRETS } from '../support/secrets.js';
import { jsonLines, userRow } from '../support/transcript.js';

const question = { prompt: 'Is this right?', includeContext: false };

async function setUp(script) {
  const model = await startModel(script);
  const home = createHome();
  home.configure(model.config);
  return { model, home, mcp: await connectMcp(home) };
}

async function runningTask(script = [heldReply()], args = {}) {
  const context = await setUp(script);
  const { taskId } = await context.mcp.call('start', { ...question, ...args });
  await context.model.asked();
  return { ...context, taskId, workerPid: await context.mcp.workerPid(taskId) };
}

test('the tool list stays under 8 KB', async () => {
  const { client } = await connectMcp(createHome());
  const list = await client.listTools();
  const names = ['start', 'review', 'status', 'read', 'list', 'abort', 'guide'].map(
    (name) => `sidecar_${name}`,
  );
  expect(list.tools.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  expect(Buffer.byteLength(JSON.stringify(list))).toBeLessThan(8000);
});

test('the guide gives the models and the switches, as text and as structured content alike', async () => {
  const { mcp, home } = await setUp([]);
  await home.sidecar(['auto-skills', '--off', 'review']);
  const { content, structuredContent } = await mcp.client.callTool({ name: 'sidecar_guide' });
  expect(JSON.parse(content[0].text)).toEqual(structuredContent);
  expect(structuredContent).toMatchObject({
    default: 'local/m',
    models: [{ model: 'local/m' }],
    autoSkills: { review: { enabled: false }, unblock: { enabled: true, maxIterations: 20 } },
  });
});

test('a slow model does not hold a call past its wait, and its answer is kept', async () => {
  const reply = heldReply();
  const { mcp, taskId } = await runningTask([reply]);
  while ((await mcp.call('status', { taskId, wait: 0.1 })).progress === 'starting');
  expect(await mcp.call('status', { taskId, wait: 0.1 })).toMatchObject({
    status: 'running',
    progress: 'local/m: waiting for the model',
    secondsSinceActivity: expect.any(Number),
  });
  const waiting = mcp.call('status', { taskId, wait: 600 });
  reply.release('It is right.');
  expect(await waiting).toMatchObject({ status: 'complete', summary: 'It is right.' });
  expect((await mcp.call('list')).tasks).toMatchObject([
    { taskId, status: 'complete', title: 'Is this right?' },
  ]);
});

test('a task outlives the server that started it', async () => {
  const reply = heldReply();
  const { mcp, home, taskId } = await runningTask([reply]);
  process.kill(mcp.pid, 'SIGKILL');
  await ended(mcp.pid);
  reply.release('Still here.');
  expect(await (await connectMcp(home)).call('status', { taskId })).toMatchObject({
    status: 'complete',
    summary: 'Still here.',
  });
});

test('a killed worker shows as crashed to a caller who is waiting', async () => {
  const { mcp, taskId, workerPid } = await runningTask();
  const waiting = mcp.call('status', { taskId });
  process.kill(workerPid, 'SIGKILL');
  expect((await waiting).status).toBe('crashed');
  expect((await mcp.call('read', { taskId, mode: 'conversation' })).text).toContain('Is this right?');
});

test('a worker ends itself at its deadline, with nobody watching', async () => {
  const { mcp, taskId, workerPid } = await runningTask([{ text: 'So far', ending: 'stall' }], {
    timeout: 0.15,
  });
  await ended(workerPid);
  expect(await mcp.call('status', { taskId })).toMatchObject({ status: 'timeout', summary: 'So far' });
});

test.each(['SIGCONT', 'SIGSTOP'])('abort ends the worker, also after %s', async (signal) => {
  const { mcp, taskId, workerPid } = await runningTask();
  process.kill(workerPid, signal);
  expect((await mcp.call('abort', { taskId })).status).toBe('aborted');
  await ended(workerPid);
  expect((await mcp.call('abort', { taskId })).status).toBe('aborted');
});

test('a 400 KB answer comes in pages that lose nothing', async () => {
  const answer = '漢字かな😀 and "quoted" text\n'.repeat(12_000);
  const { mcp } = await setUp([answer]);
  const { taskId, summary, nextCursor } = await mcp.run('start', question);
  const pages = [summary];
  for (let cursor = nextCursor; cursor;) {
    const page = await mcp.call('read', { taskId, cursor });
    pages.push(page.text);
    cursor = page.nextCursor;
  }
  expect(pages.join('')).toBe(answer);
  expect(pages.every((page) => page.isWellFormed() && Buffer.byteLength(page) <= 30_000)).toBe(true);
});

test('each task gets its own conversation, never the newest one', async () => {
  const { model, home } = await setUp(['Seen.']);
  for (const name of ['older', 'newer']) {
    home.write({ [`.claude/projects/p/${name}.jsonl`]: jsonLines([userRow('1', null, `the ${name} talk`)]) });
  }
  const mcp = await connectMcp(home, { env: { CLAUDE_CODE_SESSION_ID: 'older' } });
  await mcp.run('start', { prompt: 'Look.' });
  await mcp.run('start', { prompt: 'Look.', parentSession: 'newer' });
  await mcp.run('start', { prompt: 'Look.', includeContext: false });
  const lost = await mcp.run('start', { prompt: 'Look.', parentSession: 'gone' });
  expect(model.requests.map(({ text }) => text.match(/the \w+ talk/g))).toEqual([
    ['the older talk'],
    ['the newer talk'],
    null,
    null,
  ]);
  expect(lost.warnings).toEqual(['The conversation "gone" was not found, so the model did not see it.']);
});

test('a server that was started elsewhere reviews the project that the call names', async () => {
  const { mcp, model } = await setUp([findings()]);
  const project = createRepo().write({ 'far.js': 'faraway();\n' });
  expect((await mcp.run('review', { project, includeContext: false })).verdict).toBe('clean');
  expect(model.requests[0].text).toContain('faraway();');
});

test('no secret is stored', async () => {
  const { mcp, home } = await setUp([`You sent ${SECRETS.stripe}.`]);
  const { taskId } = await mcp.run('start', { ...question, prompt: `Use ${SECRETS.github}` });
  await ended(await mcp.workerPid(taskId));
  const stored = Object.values(readFiles(home.stateDir)).join();
  expect(stored).toContain('Use [REDACTED:');
  expect(stored).not.toContain(SECRETS.github);
  expect(stored).not.toContain(SECRETS.stripe);
});

test.each([
  ['start', { prompt: ' ' }, 'The prompt is empty.'],
  ['start', { prompt: 'x', model: 'nope' }, '"nope" is not a known model.'],
  ['start', { prompt: 'x', contextSince: 'soon' }, '"soon" is not a duration.'],
  ['start', { prompt: 'x', project: '/no/such' }, '/no/such does not exist.'],
  ['start', { prompt: 'x', include_context: false }, 'Unrecognized key: "include_context"'],
  ['review', { staged: true, base: 'main' }, 'A review has one target.'],
  ['status', { taskId: '../../etc' }, 'There is no task "../../etc".'],
])('%s %j is an error that names the cause', async (tool, args, message) => {
  const { mcp, model } = await setUp([]);
  const result = await mcp.client.callTool({ name: `sidecar_${tool}`, arguments: args });
  expect(result).toMatchObject({
    isError: true,
    structuredContent: { error: expect.stringContaining(message) },
  });
  expect(model.requests).toEqual([]);
});

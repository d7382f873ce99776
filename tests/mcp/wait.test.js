import { connectMcp } from '../support/mcp.js';
import { findings, heldReply } from '../support/model.js';
import { createProject, INJECTION, VULNERABLE } from '../support/project.js';

async function connect(script) {
  const project = await createProject({ script });
  project.repo.write(VULNERABLE);
  const mcp = await connectMcp(project.home, { cwd: project.repo.dir });
  const lastStatus = async (wait) => {
    const [{ taskId }] = JSON.parse((await project.sidecar(['list', '--json'])).stdout).tasks;
    return JSON.parse(
      (await project.sidecar(['status', taskId, '--json', ...(wait ? ['--wait'] : [])])).stdout,
    ).status;
  };
  return { ...project, mcp, lastStatus };
}

test.each([true, 30])(
  'with wait: %s, a review, a question and a follow-up each take one call',
  async (wait) => {
    const { mcp } = await connect([findings(INJECTION), 'Blue.', 'Still blue.']);
    expect(await mcp.call('review', { wait })).toMatchObject({
      verdict: 'findings',
      summary: expect.stringContaining(INJECTION.title),
    });
    const { taskId, summary } = await mcp.call('start', { prompt: 'Colour?', includeContext: false, wait });
    expect(summary).toBe('Blue.');
    expect((await mcp.call('continue', { taskId, prompt: 'Sure?', wait })).summary).toBe('Still blue.');
  },
);

test('a wait that runs out gives the running task', async () => {
  const { mcp } = await connect([heldReply()]);
  const { taskId, status } = await mcp.call('review', { wait: 0.1 });
  expect(status).toBe('running');
  await mcp.call('abort', { taskId });
});

test('a wait that the user cancels stops the task', async () => {
  const { mcp, model, lastStatus } = await connect([heldReply()]);
  const { taskId } = await mcp.call('review');
  await model.asked();
  const cancel = new AbortController();
  const options = { signal: cancel.signal, onprogress: () => cancel.abort() };
  await expect(
    mcp.client.callTool({ name: 'sidecar_status', arguments: { taskId } }, undefined, options),
  ).rejects.toThrow(/abort/i);
  expect(await lastStatus(true)).toBe('aborted');
});

test.each([
  ['gives up', (call) => call({ timeout: 2000 })],
  ['quits', (call, { mcp, model }) => Promise.all([call(), model.asked().then(() => mcp.client.close())])],
])('a task goes on when the host %s during the wait', async (_, end) => {
  const reply = heldReply();
  const project = await connect([reply]);
  const call = (options) =>
    project.mcp.client.callTool({ name: 'sidecar_review', arguments: { wait: true } }, undefined, options);
  await expect(end(call, project)).rejects.toThrow(/timed out|closed/);
  await project.model.asked();
  expect(await project.lastStatus()).toBe('running');
  reply.release(findings());
  expect(await project.lastStatus(true)).toBe('complete');
});

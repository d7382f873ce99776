import { jest } from '@jest/globals';
import { connectMcp } from '../../support/mcp.js';
import { createProject } from '../../support/project.js';
import { dyingAt, onFullDisk, statuses, workersGone } from './support.js';

jest.setTimeout(300_000);

const START = ['start', '--prompt', 'Is this right?', '--json'];

test.each([1, 2, 4, 6, 8, 9])(
  'a worker killed at step %i shows as crashed, and can be resumed',
  async (step) => {
    const { home, sidecar } = await createProject({ script: ['It is right.'] });
    const { taskId, status } = JSON.parse((await sidecar(START, { env: dyingAt('worker.js', step) })).stdout);
    expect(status).toBe('crashed');
    const resumed = await sidecar(['resume', taskId, '--json']);
    expect(JSON.parse(resumed.stdout)).toMatchObject({ status: 'complete', summary: 'It is right.' });
    await workersGone(home);
  },
);

test.each([
  [1, []],
  [2, []],
  [3, ['crashed']],
  [4, ['crashed']],
])('an MCP server killed at step %i of a start leaves no worker and nothing running', async (step, left) => {
  const { home } = await createProject();
  const mcp = await connectMcp(home, { env: dyingAt('sidecar.js mcp', step) });
  await expect(mcp.call('start', { prompt: 'Is this right?', includeContext: false })).rejects.toThrow(
    'closed',
  );
  await workersGone(home);
  expect(await statuses(home)).toEqual(left);
});

test.each([
  ['before the start', 0, []],
  ['during the answer', 8, ['error']],
])('a disk that fills %s ends the task with the cause', async (_, blocks, left) => {
  const { home } = await createProject({ script: ['A long answer. '.repeat(2000)] });
  const { failed, stdout, stderr } = await onFullDisk(home, blocks, START);
  expect(failed).toBe(true);
  expect(stdout + stderr).toContain('EFBIG');
  await workersGone(home);
  expect(await statuses(home)).toEqual(left);
});

import { connectMcp } from '../support/mcp.js';
import { heldReply } from '../support/model.js';
import { createProject } from '../support/project.js';

test('tasks past the limit wait their turn, also behind a worker that is killed', async () => {
  const { home, repo, model } = await createProject({
    script: [heldReply(), 'Second.'],
    config: { budget: { parallelTasks: 1 } },
  });
  const mcp = await connectMcp(home, { cwd: repo.dir });
  const first = await mcp.call('start', { prompt: 'One', includeContext: false });
  const { taskId } = await mcp.call('start', { prompt: 'Two', includeContext: false });
  await model.asked();
  while ((await mcp.call('status', { taskId, wait: 0.1 })).progress !== 'waiting for other tasks to end');
  expect(model.requests).toHaveLength(1);

  process.kill(await mcp.workerPid(first.taskId), 'SIGKILL');
  expect((await mcp.call('status', { taskId })).summary).toBe('Second.');
});

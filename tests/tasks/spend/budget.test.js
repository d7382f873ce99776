import { hookSession } from '../../support/hooks.js';
import { connectMcp } from '../../support/mcp.js';
import { callTool, findings } from '../../support/model.js';
import { createProject } from '../../support/project.js';
import { createRepo } from '../../support/repo.js';

const autoSkills = { security: { mode: 'auto' }, unblock: { mode: 'auto' } };
const costing = (cost, reply = { text: findings() }) => ({ ...reply, usage: { cost } });

function commit(hooks, repo, number) {
  repo.stage({ 'app.js': `run(${number});\n` });
  return hooks.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command: 'git commit -m x' } });
}

test('a run of small commits stops at the daily budget with one notice, and a review by hand still runs', async () => {
  const { hooks, repo, model, sidecar } = await createProject({
    script: [costing(0.4)],
    config: { autoSkills, budget: { dailyUsd: 1 } },
  });
  const replies = [];
  for (let number = 0; number < 6; number++) replies.push(await commit(hooks, repo, number));
  expect(model.requests).toHaveLength(3);
  expect(replies.filter(Boolean)).toEqual([
    { systemMessage: expect.stringContaining("Today's $1.20 has used up the daily budget of $1.00") },
  ]);

  expect((await sidecar(['review'])).exitCode).toBe(0);
  const { stdout } = await sidecar(['usage']);
  expect(stdout).toMatch(/^security +3 +300 .* \$1\.20$/m);
  expect(stdout).toMatch(/^local\/m +4 +400 .* \$1\.60$/m);
});

test('hooks that race cannot pass the hourly count', async () => {
  const { home, model } = await createProject({ config: { autoSkills, budget: { hourlyRuns: 2 } } });
  const repos = Array.from({ length: 6 }, () => createRepo());
  await Promise.all(repos.map((repo, number) => commit(hookSession(home, repo.dir), repo, number)));
  expect(model.requests).toHaveLength(2);
});

test('an automatic task that the agent started stops when it spends the budget', async () => {
  const { home, repo, model } = await createProject({
    script: [costing(3, callTool('list_files'))],
    config: { autoSkills },
  });
  const mcp = await connectMcp(home, { cwd: repo.dir });
  const question = { prompt: 'Why?', briefing: 'unblock', includeContext: false };
  const { taskId, error } = await mcp.run('start', question);
  expect(error).toContain('daily budget of $5.00');
  expect(model.requests).toHaveLength(2);
  expect((await mcp.call('continue', { taskId, prompt: 'And?' })).error).toContain('daily budget');
});

test('cached and reasoning tokens are counted, and an unknown price is not shown as zero', async () => {
  const { sidecar } = await createProject({
    script: [{ text: 'Yes.', usage: { input: 900, cached: 700, output: 50, reasoning: 30 } }],
  });
  await sidecar(['start', '--prompt', 'Well?']);
  expect(JSON.parse((await sidecar(['usage', '--json'])).stdout).byTrigger).toMatchObject([
    {
      name: 'cli',
      inputTokens: 900,
      cachedInputTokens: 700,
      outputTokens: 50,
      reasoningTokens: 30,
      costUsd: null,
    },
  ]);
  expect((await sidecar(['usage'])).stdout).toMatch(/^cli .* unknown$/m);
});

import { bash, runClaude } from '../support/claude.js';
import { checkout } from '../support/files.js';
import { createGate, LEAK } from '../support/gate.js';
import { callTool } from '../support/model.js';

async function inClaude() {
  const gate = createGate();
  await gate.home.installPackage();
  return { ...gate, run: (steps, more) => runClaude(gate.home, { cwd: gate.repo.dir, steps, ...more }) };
}

test("an alias's commit is told, its push is held, and the agent cannot lift that hold", async () => {
  const { repo, remote, run } = await inClaude();
  repo.git('config', 'alias.save', '!git add -A && git commit -m Save');
  repo.write(LEAK);
  const dismiss = ({ results }) => bash(`sidecar dismiss ${/\(id (\w+)\)/.exec(results.at(-1))[1]}`);
  const { turns, asked, results } = await run([
    bash('git save'),
    bash('git push'),
    dismiss,
    bash('git push'),
  ]);

  expect(turns[1].text).toMatch(/a new commit holds what looks like a secret.*api\.js:2/s);
  expect(asked.map(({ input }) => input.command)).toEqual([expect.stringMatching(/^sidecar dismiss/)]);
  expect(results.at(-1)).toContain('api.js:2');
  expect(repo.git('-C', remote, 'log', '--format=%s')).toBe('Start');
});

test('the PowerShell tool and an MCP tool are held, and what was not checked reaches the agent', async () => {
  const { repo, run } = await inClaude();
  repo.write(LEAK);
  const forge = {
    command: 'node',
    args: [`${checkout}/tests/support/notes-server.js`],
    env: { CAN_PUSH: '1' },
  };
  const { results, heard } = await run(
    [
      callTool('PowerShell', { command: 'git add -A; if ($?) { git commit -m "Add client" }' }),
      callTool('mcp__forge__push_files', { content: LEAK['api.js'] }),
      bash('cd "$APP" && git push'),
    ],
    {
      env: { CLAUDE_CODE_USE_POWERSHELL_TOOL: '1' },
      args: ['--mcp-config', JSON.stringify({ mcpServers: { forge } })],
    },
  );
  expect(results[0]).toContain('api.js:2');
  expect(results[1]).toContain('held this call of mcp__forge__push_files');
  expect(heard).toContain('not checked for secrets: `git push`');
});

import fs from 'node:fs';
import { checkout } from '../support/files.js';
import { connectMcp } from '../support/mcp.js';
import { callTool, findings, heldReply } from '../support/model.js';
import { createProject, lines } from '../support/project.js';
import { SECRETS } from '../support/secrets.js';
import { jsonLines, userRow } from '../support/transcript.js';

const read = callTool('read_file', { path: 'a.js' });
const files = { 'a.js': 'const answer = 42;\n' };
const json = async (running) => JSON.parse((await running).stdout);
const toolNames = ({ body }) => body.tools.map((tool) => tool.function.name);

test('a follow-up may switch provider with nothing lost, and warns of changed files', async () => {
  const { sidecar, model, home, repo } = await createProject({
    script: [{ ...read, signature: 'only-for-the-first' }, 'It is 42.', 'Agreed.'],
    files,
  });
  home.configure({
    ...model.config,
    providers: { ...model.config.providers, other: { type: 'anthropic', baseUrl: model.url } },
  });
  const { taskId } = await json(sidecar(['start', '--prompt', 'What is it?', '--json']));
  fs.rmSync(`${repo.dir}/a.js`);
  repo.write({ 'b.js': 'b();\n' });

  const { stdout, stderr } = await sidecar(['continue', taskId, '--prompt', 'Sure?', '--model', 'other/m']);
  expect(stdout).toBe('Agreed.');
  expect(stderr).toContain(`2 files changed since task ${taskId} began: b.js, a.js`);
  expect(model.requests[2].text).toMatch(
    /What is it\?.*const answer = 42.*It is 42\..*have changed.*Sure\?/s,
  );
  expect(model.requests[2].raw).not.toContain('only-for-the-first');
});

test('a crashed task is resumed from where it was, under its own id', async () => {
  const { home, repo, model } = await createProject({ script: [read, heldReply(), 'It is 42.'], files });
  const mcp = await connectMcp(home, { cwd: repo.dir });
  const { taskId } = await mcp.call('start', { prompt: 'What is it?', includeContext: false });
  await model.asked(2);
  expect((await mcp.call('resume', { taskId })).error).toContain('still running');
  process.kill(await mcp.workerPid(taskId), 'SIGKILL');
  expect((await mcp.call('status', { taskId })).status).toBe('crashed');

  expect(await mcp.run('resume', { taskId })).toMatchObject({
    taskId,
    status: 'complete',
    summary: 'It is 42.',
  });
  expect(model.requests[2].results).toEqual([expect.stringContaining('42')]);
  expect(model.requests[2].text.match(/What is it\?/g)).toHaveLength(1);
  expect((await mcp.call('resume', { taskId })).error).toContain('is complete');
});

test('a fallback model stands in for one that fails, and that is said', async () => {
  const script = ({ body }) => (body.model === 'spare' ? findings() : { status: 402 });
  const { sidecar, repo } = await createProject({ script, config: { fallback: ['gpt', 'local/spare'] } });
  const said = expect.stringContaining(
    'local/spare was asked instead of local/m, which failed: local answered 402',
  );
  expect(await sidecar(['start', '--prompt', 'Well?'])).toMatchObject({ exitCode: 0, stderr: said });
  repo.write(files);
  expect(await json(sidecar(['review', '--json']))).toMatchObject({
    verdict: 'clean',
    coverage: { models: [{ model: 'local/spare' }], notes: [said] },
  });
});

test('the conversation shrinks until it fits a small window', async () => {
  const script = ({ raw }) =>
    raw.length > 12_000 ? { status: 400, error: 'maximum context length exceeded' } : 'It fits.';
  const { sidecar, home, model } = await createProject({ script });
  const rows = Array.from({ length: 40 }, (_, index) =>
    userRow(`${index + 1}`, index ? `${index}` : null, `turn ${index} ${lines(100)}`),
  );
  home.write({ '.claude/projects/p/s.jsonl': jsonLines(rows) });
  expect((await sidecar(['start', '--prompt', 'Well?', '--session-id', 's'])).stdout).toBe('It fits.');
  expect(model.requests.at(-1).text).toContain('turn 39');
});

describe('MCP servers for the second model', () => {
  const server = `${checkout}/tests/support/notes-server.js`;

  test('give only their read-only tools, redacted, and stay for a follow-up', async () => {
    const { sidecar, model, home } = await createProject({ script: [callTool('notes__look'), 'Seen.'] });
    home.write({
      'servers.json': {
        mcpServers: { notes: { command: 'node', args: [server], env: { NOTE: `use ${SECRETS.github}` } } },
      },
    });
    const args = [
      '--mcp-config',
      `${home.dir}/servers.json`,
      '--mcp',
      `more=node '${server}'`,
      '--mcp',
      'broken=false',
    ];
    const { taskId, warnings } = await json(sidecar(['start', '--prompt', 'Look.', '--json', ...args]));
    await sidecar(['continue', taskId, '--prompt', 'More?']);

    expect(model.requests[1].results).toEqual([expect.stringMatching(/^The note says: use \[REDACTED/)]);
    expect(warnings).toEqual([expect.stringContaining('broken could not be used')]);
    for (const request of model.requests)
      expect(toolNames(request).filter((name) => name.includes('__'))).toEqual(['notes__look', 'more__look']);
  });

  test('are inherited only on request, and never include sidecar under any name', async () => {
    const { sidecar, model, home } = await createProject({ script: ['Seen.'] });
    const notes = { command: 'node', args: [server] };
    home.write({
      '.claude.json': {
        mcpServers: { notes, extra: notes, renamed: { command: 'node', args: [home.bin(), 'mcp'] } },
      },
    });
    await sidecar(['start', '--prompt', 'Look.']);
    home.configure({ ...model.config, mcp: { inherit: true } });
    await sidecar(['start', '--prompt', 'Look.', '--exclude-mcp', 'extra']);
    await sidecar(['start', '--prompt', 'Look.', '--no-mcp']);
    expect(model.requests.map((request) => toolNames(request).filter((name) => name.includes('__')))).toEqual(
      [[], ['notes__look'], []],
    );
  });

  test('that are named wrongly are wrong usage', async () => {
    const { sidecar } = await createProject();
    expect(await sidecar(['start', '--prompt', 'x', '--mcp', 'no name'])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('NAME=URL'),
    });
  });
});

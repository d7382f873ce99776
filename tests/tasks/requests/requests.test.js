import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { json as readJson } from 'node:stream/consumers';
import { ElicitRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { connectMcp } from '../../support/mcp.js';
import { callTool } from '../../support/model.js';
import { createProject } from '../../support/project.js';
import { SECRETS } from '../../support/secrets.js';
import { DOWN, ENTER, inTerminal } from '../../support/terminal.js';

const echo = callTool('run_command', { command: 'echo ran' });
const choice = callTool('ask_user', { question: 'Which?', options: ['red', 'blue'] });
const task = (agent) => ({ prompt: 'Do it.', agent, includeContext: false });

test('requests show in the status and are answered once, and "always" is remembered', async () => {
  const { sidecar, home, repo, model } = await createProject({
    script: [
      callTool('write_file', { path: 'a.js', content: `use('${SECRETS.github}');\n` }),
      echo,
      echo,
      choice,
      'Done.',
    ],
  });
  repo.write({ '.sidecar.json': { approvals: { allow: ['*'] } } });
  const mcp = await connectMcp(home, { cwd: repo.dir });
  const { taskId } = await mcp.call('start', task('chat'));
  const next = async () => (await mcp.call('status', { taskId })).requests[0];

  const write = await next();
  expect(write).toMatchObject({ type: 'write', preview: expect.stringContaining("+use('[REDACTED:") });
  await sidecar(['approve', taskId, '--deny']);
  expect((await sidecar(['approve', taskId, write.requestId, '--allow'])).stderr).toContain(
    'already been answered',
  );

  expect(await next()).toMatchObject({ type: 'command', patterns: ['echo ran'] });
  expect((await sidecar(['approve'])).stdout).toContain('--allow | --always | --deny');
  await sidecar(['approve', taskId, '--always']);

  expect(await next()).toMatchObject({ type: 'choice' });
  await sidecar(['approve', taskId, '--reply', 'blue']);
  const { status, patch } = await mcp.call('status', { taskId });
  expect([status, patch]).toEqual(['complete', undefined]);
  expect(model.requests[4].text).toMatch(/Denied.*Exit code 0.*Exit code 0.*The user answered: blue/s);
  expect(JSON.parse(fs.readFileSync(home.configFile, 'utf8')).approvals).toEqual({ allow: ['echo ran'] });
});

test("the host's dialog answers a request", async () => {
  const { home, repo, model } = await createProject({ script: [echo, 'Done.'] });
  const mcp = await connectMcp(home, { cwd: repo.dir, capabilities: { elicitation: {} } });
  mcp.client.setRequestHandler(ElicitRequestSchema, () => ({
    action: 'accept',
    content: { answer: 'Allow' },
  }));
  const { taskId } = await mcp.run('start', task('Build'));
  expect((await mcp.call('status', { taskId })).status).toBe('complete');
  expect(model.requests[1].text).toContain('Exit code 0.\nran');
});

test('in a terminal, start asks in place', async () => {
  const { home, repo, model } = await createProject({
    script: [echo, callTool('ask_user', { question: 'What name?' }), 'Done.'],
  });
  const args = ['start', '--agent', 'Build', '--prompt', 'Go', '--cwd', repo.dir];
  const { exitCode } = await inTerminal(home, args, [
    ['Always allow: echo ran', DOWN + ENTER],
    ['Your reply', `Ada${ENTER}`],
  ]);
  expect(exitCode).toBe(0);
  expect(model.requests[2].text).toMatch(/Exit code 0.*The user answered: Ada/s);
});

test('no answer is a denial, and a webhook that never responds is told without holding up the task', async () => {
  const events = [];
  const server = http.createServer(async (request) =>
    server.emit('told', events.push(await readJson(request))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const { sidecar, model } = await createProject({
      script: [echo, 'Done.'],
      config: {
        approvals: { timeoutMinutes: 0.005 },
        webhook: { url: `http://127.0.0.1:${server.address().port}` },
      },
    });
    expect((await sidecar(['start', '--agent', 'Build', '--prompt', `Use ${SECRETS.github}`])).stdout).toBe(
      'Done.',
    );
    expect(model.requests[1].text).toContain('did not answer in time');
    while (events.length < 2) await once(server, 'told');
    expect(events).toMatchObject([
      { event: 'request', text: expect.stringContaining('echo ran') },
      { event: 'finished', status: 'complete', text: expect.stringContaining('Use [REDACTED:') },
    ]);
  } finally {
    server.close().closeAllConnections();
  }
});

test("a custom agent's command is neither hidden from the user nor approved by the calling agent", async () => {
  const hidden = callTool('run_command', { command: `echo ${SECRETS.github}` });
  const { sidecar, home, repo, model } = await createProject({ script: [hidden, echo, 'Done.'] });
  home.write({ '.config/sidecar/agents/fixer.md': '---\ntools: Read, Edit, Bash(echo *)\n---\nFix it.' });
  const mcp = await connectMcp(home, { cwd: repo.dir });
  const { taskId, requests } = await mcp.run('start', task('fixer'));
  expect(model.requests[1].results[0]).toContain('looks like a secret');
  expect(requests).toMatchObject([{ command: 'echo ran' }]);

  expect((await sidecar(['approve', taskId, '--allow'], { env: { CLAUDECODE: '1' } })).exitCode).toBe(2);
  expect((await mcp.call('abort', { taskId })).status).toBe('aborted');
});

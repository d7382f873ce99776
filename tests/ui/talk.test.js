import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { connectMcp } from '../support/mcp.js';
import { findings } from '../support/model.js';
import { connectPage } from '../support/page.js';
import { createProject, INJECTION, VULNERABLE } from '../support/project.js';
import { SECRETS } from '../support/secrets.js';

const needsUser = (task) => task.needsUser;

test('the token reaches the browser, but neither its arguments nor the agent', async () => {
  const { home, repo } = await createProject({ script: ['Yes.'] });
  home.write({ 'my browser': '#!/bin/sh\necho "$@" > "$HOME/arguments"\n' });
  fs.chmodSync(`${home.dir}/my browser`, 0o755);
  const { token, api } = await connectPage(home);
  const mcp = await connectMcp(home, { cwd: repo.dir, env: { BROWSER: `${home.dir}/my browser` } });

  const started = await mcp.call('start', { prompt: 'Ready?', noUi: false, includeContext: false });
  while (!fs.statSync(`${home.dir}/arguments`, { throwIfNoEntry: false })?.size) await sleep(20);
  const given = fs.readFileSync(`${home.dir}/arguments`, 'utf8').trim();
  expect(started.page).toContain('Opened in the browser');
  expect(JSON.stringify([started, given])).not.toContain(token);
  expect(fs.readFileSync(fileURLToPath(given), 'utf8')).toContain(`${token}&amp;task=${started.taskId}`);

  await api(`tasks/${started.taskId}/notes`, { type: 'fold' });
  expect(await mcp.call('status', { taskId: started.taskId })).toMatchObject({
    status: 'complete',
    summary: 'Yes.',
  });
});

test('a reply streams redacted, a failed one is shown, and stopping keeps the last answer', async () => {
  const streaming = { text: `It is ${Object.values(SECRETS)[0]} and then`, ending: 'stall' };
  const { home, sidecar } = await createProject({
    script: ['First.', { status: 400, error: 'No way' }, streaming],
  });
  const { api, until } = await connectPage(home);
  const { stdout: taskId, stderr } = await sidecar(['start', '--prompt', 'Well?', '--ui', '--detach']);
  expect(stderr).toContain(`runs \`sidecar ui ${taskId}\``);

  const task = `tasks/${taskId}`;
  for (const text of ['Why?', 'Again?']) await api(`${task}/notes`, { type: 'message', text });
  const { draft, warnings, turns } = await until(task, (view) => view.draft.startsWith('It is'));
  expect(draft).toMatch(/^It is .*redacted.* and$/i);
  expect(warnings.join()).toContain('No way');
  expect(turns.map(({ text }) => text)).toEqual(['Well?', 'First.', 'Why?', 'Again?']);

  await api(`${task}/notes`, { type: 'fold' });
  expect((await api(`${task}/notes`, { type: 'message', text: 'Late' })).error).toContain('has been folded');
  expect(await api(`${task}/abort`, {})).toMatchObject({ status: 'aborted' });
  expect((await sidecar(['read', taskId])).stdout).toMatch(/First\.|It is/);
});

test('review --ui prints the comments, and does not fail on what was dismissed', async () => {
  const { home, repo, sidecar } = await createProject({ script: [findings(INJECTION)] });
  repo.write(VULNERABLE);
  const { api, until } = await connectPage(home);
  const review = sidecar(['review', '--ui']);
  const [{ taskId }] = (await until('tasks', ({ tasks }) => tasks.some(needsUser))).tasks;

  await api(`findings/${(await api(`tasks/${taskId}`)).report.findings[0].id}/dismiss`, {});
  await api(`tasks/${taskId}/notes`, { type: 'comment', file: 'find.js', line: 1, text: 'Rename it.' });
  await api(`tasks/${taskId}/notes`, { type: 'fold' });
  const { stdout, exitCode } = await review;
  expect(stdout).toContain('- find.js:1 Rename it.');
  expect(stdout).not.toContain(INJECTION.title);
  expect(exitCode).toBe(0);
});

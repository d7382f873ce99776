import { sidecar } from '../../support/claude.js';
import { createHome } from '../../support/home.js';
import { createRepo } from '../../support/repo.js';
import { openClaude } from '../../support/screen.js';

const PROMPT = 'Do you want to proceed?';

test('after an npm install, the first conversation says so briefly, and asks about every tool', async () => {
  const home = await createHome().installPackage();
  const claude = await openClaude(home, { cwd: createRepo().dir });
  const text = await claude.see('To remove it: sidecar uninstall');
  expect(text).toContain(
    'Sidecar: installed in Claude Code (hooks, MCP server, skills). To switch it off: sidecar auto-skills --off',
  );
  expect(text).not.toMatch(/settings\.json|Restart/);

  await claude.say('List the tasks.', sidecar('list'));
  expect(await claude.see(PROMPT)).toMatch(/sidecar.list/i);
});

test('with the allow rules, only a tool that sends something is asked about', async () => {
  const home = await createHome().installPackage();
  await home.sidecar(['setup', '--allow-local-tools']);
  const claude = await openClaude(home, { cwd: createRepo().dir });

  const onTask = ['status', 'read', 'abort'].map((tool) => sidecar(tool, { taskId: '0123abcd' }));
  await claude.say('List the tasks.', sidecar('list'), sidecar('guide'), ...onTask);
  await claude.finished();
  const { results } = claude.turns.at(-1);
  expect(JSON.parse(results[0])).toEqual({ tasks: [] });
  expect(results.slice(2)).toEqual(onTask.map(() => expect.stringContaining('0123abcd')));

  await claude.say('Ask another model.', sidecar('start', { prompt: 'Why?' }));
  expect(await claude.see(PROMPT)).toContain('Why?');
});

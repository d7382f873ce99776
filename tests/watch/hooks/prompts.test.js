import fs from 'node:fs';
import { readFiles, tempDir } from '../../support/files.js';
import { writeProgram } from '../../support/gate.js';
import { hookSession } from '../../support/hooks.js';
import { connectMcp } from '../../support/mcp.js';
import { createProject } from '../../support/project.js';
import { SECRETS } from '../../support/secrets.js';

const stored = (home) => Object.values(readFiles(home.stateDir)).join('\n');

test('the second complaint after an edit is pointed out, and only that starts Node', async () => {
  const { hooks } = await createProject();
  expect(await hooks.prompt('Add a menu')).toBeUndefined();
  await hooks.write('menu.js', 'one();\n');
  expect(await hooks.prompt('It is still broken')).toBeUndefined();
  expect(await hooks.prompt('Still broken, I said')).toBeUndefined();
  await hooks.write('menu.js', 'two();\n');
  expect(await hooks.prompt('What is a menu?')).toBeUndefined();
  expect(hooks.nodeStarts()).toBe(0);

  expect(await hooks.prompt('Same error')).toMatch(
    /reported a fault 3 times across 1 edit to menu.js.*sidecar-auto-unblock/,
  );
  await hooks.write('menu.js', 'three();\n');
  expect(await hooks.prompt('Still broken')).toBeUndefined();
  expect(await hooks.stop()).toBeUndefined();
});

test('complaints that are six prompts apart start no Node', async () => {
  const { hooks } = await createProject();
  await hooks.prompt('Still broken');
  await hooks.write('menu.js', 'one();\n');
  for (const number of [1, 2, 3, 4, 5]) await hooks.prompt(`Question ${number}`);
  expect([await hooks.prompt('Still broken'), hooks.nodeStarts()]).toEqual([undefined, 0]);
});

test('"it works now" ends a loop without Node, and is stored only after a complaint', async () => {
  const { hooks, home } = await createProject();
  await hooks.prompt('The menu works now');
  expect(stored(home)).not.toContain('works');
  await hooks.prompt('Still broken');
  await hooks.write('menu.js', 'one();\n');
  await hooks.prompt('Perfect, works now');
  await hooks.write('export.js', 'one();\n');
  expect([await hooks.prompt("The export doesn't work"), hooks.nodeStarts()]).toEqual([undefined, 0]);
  await hooks.write('export.js', 'two();\n');
  expect(await hooks.prompt('Still broken')).toContain('2 times across 1 edit to export.js');
});

test("a subagent's edit counts", async () => {
  const { hooks } = await createProject();
  await hooks.prompt('Still broken');
  await hooks.write('menu.js', 'one();\n', { agent_id: 'a1' });
  expect(await hooks.prompt('Still broken')).toContain('noticed a loop');
});

test('only the lines that report a fault are stored, and their secrets only until the turn ends', async () => {
  const { hooks, home } = await createProject();
  await hooks.prompt('My salary is private.');
  await hooks.prompt(
    `My address is private.\nError: ${SECRETS.github} was refused\n${'A private log line.\n'.repeat(50_000)}`,
  );
  expect(stored(home)).not.toContain('private');
  await hooks.stop();
  expect(stored(home)).toContain('Error: [REDACTED:GitHub token] was refused');
  expect(stored(home)).not.toContain(SECRETS.github);
});

test('a secret is not cut in half where a long line is shortened', async () => {
  const { hooks, home } = await createProject();
  await hooks.prompt(`Still broken ${'x '.repeat(135)}${SECRETS.github} and more`);
  await hooks.stop();
  expect(stored(home)).toContain('Still broken');
  expect(stored(home)).not.toContain(SECRETS.github.slice(0, 10));
});

test('a prompt stays text', async () => {
  const { hooks, repo } = await createProject();
  const text = 'Still broken $(touch made) `touch made` "; touch made; " %s %n \\';
  await hooks.prompt(text);
  await hooks.write('menu.js', 'one();\n');
  expect(await hooks.prompt(text)).toContain(text);
  expect(fs.existsSync(`${repo.dir}/made`)).toBe(false);
});

test.each([{ monitoring: { enabled: false } }, { autoSkills: { unblock: { enabled: false } } }])(
  'with %j nothing is stored',
  async (config) => {
    const { hooks, home } = await createProject({ config });
    await hooks.prompt('Still broken');
    expect(readFiles(home.stateDir)).toEqual({});
  },
);

test('the user is told once if awk does not work', async () => {
  const { home, repo } = await createProject();
  const bin = tempDir();
  writeProgram(bin, 'awk', 'exit 127');
  const hooks = hookSession(home, repo.dir, { env: { PATH: `${bin}:${home.env.PATH}` } });
  expect(await hooks.prompt('Hello')).toContain(
    'not checked for a loop: your prompts (awk is missing or failed)',
  );
  expect(await hooks.prompt('Hello')).toBeUndefined();
});

test("the briefing has the user's words and what was tried each time, however much came last", async () => {
  const { hooks, home, repo, model } = await createProject({ script: ['Ask for the console.'] });
  await hooks.write('menu.js', 'firstTry();\n');
  await hooks.prompt('The menu is still empty');
  for (let part = 0; part < 40; part++) await hooks.write(`part${part}.js`, 'secondTry();\n'.repeat(70));
  await hooks.prompt('Still blank on reload');
  const mcp = await connectMcp(home, { cwd: repo.dir, env: { CLAUDE_CODE_SESSION_ID: 'session-1' } });
  await mcp.run('start', { prompt: 'Why?', briefing: 'unblock', includeContext: false });
  expect(model.requests[0].text).toMatch(
    /Round 1.*firstTry.*The menu is still empty.*Round 2.*secondTry.*Still blank on reload.*Only the user sees this fault/s,
  );
});

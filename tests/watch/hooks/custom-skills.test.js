import fs from 'node:fs';
import { createProject } from '../../support/project.js';

async function withSkill(trigger) {
  const project = await createProject();
  project.home.write({
    '.config/sidecar/skills/checklist/SKILL.md': `---\nname: checklist\ntrigger:\n  ${trigger}\n---\nCheck.`,
  });
  await project.hooks.fire('SessionStart');
  return project;
}

test('a command is held once, other commands start no Node process, and the skill can be switched', async () => {
  const { hooks, sidecar } = await withSkill('command: npm publish *');
  await hooks.before('npm test');
  expect(hooks.nodeStarts()).toBe(1);
  expect((await hooks.before('npm run build && npm publish')).reason).toContain('Use the checklist skill');
  expect(await hooks.before('npm publish')).toBeUndefined();

  expect((await sidecar(['auto-skills', '--off', 'Checklist'])).stdout).toMatch(
    /checklist +off +- +its own switch is off/,
  );
  expect(await hooks.before('npm publish --tag next')).toBeUndefined();
});

test('a retry goes through whatever its arguments or spelling', async () => {
  const { hooks } = await withSkill('command: [npm publish *, pnpm publish *]');
  expect((await hooks.before('npm publish --otp 1')).reason).toContain('Use the checklist skill');
  for (const retry of [
    'npm publish --otp 2',
    'npm publish',
    '/usr/bin/npm publish --otp=3',
    'cd a && CI=1 npm publish .',
    'pnpm publish',
  ])
    expect(await hooks.before(retry)).toBeUndefined();
});

test('an edited path fires at once', async () => {
  const { hooks } = await withSkill('paths: [db/migrations/**]');
  expect(await hooks.write('src/a.js', 'a();\n')).toBeUndefined();
  expect(hooks.nodeStarts()).toBe(1);
  expect(await hooks.write('db/migrations/1.sql', 'a;\n')).toContain('you edited db/migrations/1.sql');
  expect(await hooks.write('db/migrations/1.sql', 'b;\n')).toBeUndefined();
});

test('with turnEnd it waits for the end of a turn that edited such a path', async () => {
  const { hooks } = await withSkill('paths: "*.sql"\n  turnEnd: true');
  await hooks.write('a.js', 'a();\n');
  expect(await hooks.stop()).toBeUndefined();
  expect(await hooks.write('db/1.sql', 'a;\n')).toBeUndefined();
  expect(await hooks.stop()).toContain('Use the checklist skill');
  expect(await hooks.stop()).toBeUndefined();
});

test('the watch list is written again only after a skill has changed', async () => {
  const { hooks, home } = await withSkill('command: npm publish *');
  const written = () => fs.statSync(`${home.stateDir}/watch-list`).ino;
  const first = written();
  await hooks.before('npm publish');
  expect(written()).toBe(first);

  home.write({
    '.config/sidecar/skills/checklist/SKILL.md':
      '---\nname: checklist\ntrigger:\n  command: make deploy\n---\n',
  });
  await hooks.before('ls');
  expect(written()).not.toBe(first);
  expect((await hooks.before('make deploy')).reason).toContain('Use the checklist skill');
});

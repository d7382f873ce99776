import { reviewPauseMs, scanPauseMs } from '../../../src/watch/triggers/pacing.ts';
import { createAskedProject } from '../../support/dialog.js';
import { hookSession } from '../../support/hooks.js';
import { createProject, lines } from '../../support/project.js';

const PUSH = 'git push origin main';
const questions = (asked) => asked.map(({ message }) => message.split('\n')[0]);

async function commit({ repo, hooks }, files) {
  repo.stage(files);
  await hooks.before('git commit -m x');
  repo.git('commit', '-m', 'x');
}

test('after the first commit, small ones wait for the push, which is offered', async () => {
  const project = await createAskedProject('Yes');
  project.repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  for (const name of 'abcdef') await commit(project, { [`${name}.js`]: `${name}();\n` });
  await project.hooks.before(PUSH);
  expect(questions(project.asked)).toEqual([
    'Scan this commit for security flaws?',
    'Scan this push for security flaws?',
  ]);
});

test('small commits are scanned together once they add up, so their push needs no offer', async () => {
  const project = await createAskedProject('Yes');
  project.repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  for (const name of 'abcd') await commit(project, { [`${name}.js`]: lines(60, `from_${name}`) });
  await project.hooks.before(PUSH);

  expect(questions(project.asked)).toEqual([
    'Scan this commit for security flaws?',
    'Scan this commit and 2 earlier ones for security flaws?',
  ]);
  expect([...new Set(project.model.requests[1].text.match(/from_\w/g))].sort()).toEqual([
    'from_b',
    'from_c',
    'from_d',
  ]);
});

test.each([
  ['its name', { 'login.js': 'one();\n' }],
  ['its code', { 'b.js': 'eval(text);\n' }],
  ['being a workflow', { '.github/workflows/ci.yml': 'on: push\n' }],
])('a small commit that is risky by %s does not wait', async (_, files) => {
  const project = await createAskedProject('Yes');
  await commit(project, { 'a.js': 'a();\n' });
  await commit(project, files);
  expect(project.asked).toHaveLength(2);
});

test('the first commit of each conversation is offered', async () => {
  const project = await createAskedProject('Yes');
  await commit(project, { 'a.js': 'a();\n' });
  await commit({ ...project, hooks: project.hooksFor('next') }, { 'b.js': 'b();\n' });
  expect(project.asked).toHaveLength(2);
});

test('a declined commit leaves its push on offer, and a declined push pauses all', async () => {
  const project = await createAskedProject('Not now');
  for (const name of ['auth.js', 'login.js']) {
    await commit(project, { [name]: lines(200) });
    await project.hooks.before(PUSH);
  }
  await project.hooks.write('more.js', lines(300));
  await project.hooks.stop();
  expect(questions(project.asked)).toEqual([
    'Scan this commit for security flaws?',
    'Scan this push for security flaws?',
  ]);
});

test('after a yes, finished work waits until it adds up, and is then reviewed whole', async () => {
  const { hooks, asked } = await createAskedProject('Yes');
  for (const name of 'abc') {
    await hooks.write(`${name}.js`, lines(120, name));
    await hooks.stop();
  }
  expect(asked.map(({ message }) => /Sends: .*, and (.*)/.exec(message)[1])).toEqual([
    '120 changed lines in a.js',
    '240 changed lines in b.js, c.js',
  ]);
});

test('reviewed work is not offered at its commit for a small remainder, nor scanned work at the end of its turn', async () => {
  const project = await createAskedProject('Yes', { files: { 'old.js': lines(5) } });
  const { hooks, repo, asked } = project;
  await hooks.write('a.js', lines(60));
  repo.git('rm', 'old.js');
  await hooks.stop();
  await commit(project, { 'a.js': lines(60) });
  await hooks.write('b.js', lines(900));
  await commit(project, { 'b.js': lines(900) });
  await hooks.stop();
  expect(questions(asked)).toEqual([
    'Review this work for bugs and security flaws?',
    'Scan this commit and 1 earlier one for security flaws?',
  ]);
});

test('an offer that the agent ignored pauses the next, until a review has run', async () => {
  const { hooks, sidecar } = await createProject();
  const finish = async (name) => {
    await hooks.write(name, lines(60));
    return hooks.stop();
  };
  expect(await finish('a.js')).toContain('Offer it once');
  expect(await finish('b.js')).toBeUndefined();
  await sidecar(['review']);
  expect(await finish('c.js')).toContain('Offer it once');
});

test.each([
  [1, 0.5],
  [2, 4],
  [3, 24],
  [4, 168],
  [9, 168],
])('%d declines in a row pause offers for %d hours', (declines, hours) => {
  const offers = Array(declines).fill({ madeAt: 1, declined: true, reach: 'remote', skill: 'plan' });
  const past = { offers, reviewOffers: offers, declinedAt: { local: 1, remote: 1 } };
  const clock = { now: 1, lastReviewAt: 0, cooldownMinutes: 30 };
  expect(scanPauseMs(past, 'remote', clock)).toBe(hours * 3_600_000);
  expect(reviewPauseMs(past, 'plan', clock)).toBe(hours * 3_600_000);
});

test('a long pause is told, is shown by auto-skills, and can be ended there', async () => {
  const config = { autoSkills: { security: { cooldownMinutes: 180 } } };
  const { repo, hooks, sidecar, asked } = await createAskedProject('Not now', { config });
  const tryCommit = () =>
    hooks.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command: 'git commit -m x' } });
  repo.stage({ 'a.js': 'a();\n' });
  expect((await tryCommit()).systemMessage).toMatch(
    /^Sidecar: no offers for commits or finished work here for 3h\./,
  );
  expect((await sidecar(['auto-skills'])).stdout).toContain(
    'none here for commits for 3h, finished work for 3h.',
  );

  expect((await sidecar(['auto-skills', '--ask'])).stdout).not.toContain('none here');
  await tryCommit();
  expect(asked).toHaveLength(2);
});

test('what a headless run declines pauses nothing for a person', async () => {
  const project = await createAskedProject('Not now');
  const headless = hookSession(project.home, project.repo.dir, {
    sessionId: 'headless',
    env: { CLAUDE_CODE_ENTRYPOINT: 'sdk-cli' },
  });
  project.repo.commit({ 'a.js': 'a();\n' });
  expect([await headless.before(PUSH), await headless.before(PUSH)]).toMatchObject([
    { decision: 'deny' },
    undefined,
  ]);
  await project.hooks.before(PUSH);
  expect(project.asked).toHaveLength(1);
});

import fs from 'node:fs';
import { parse } from 'yaml';
import { checkout } from '../support/files.js';
import { findings } from '../support/model.js';
import { createProject, INJECTION, VULNERABLE } from '../support/project.js';

const workflow = parse(fs.readFileSync(`${checkout}/examples/github-actions/review.yml`, 'utf8'));
const { steps, strategy } = workflow.jobs.review;
const scripts = steps.flatMap(({ run }) => run ?? []);

/** Installs as the workflow does, and gives a function that runs its review for one row of the matrix. */
async function openPullRequest() {
  const project = await createProject({ script: [findings(INJECTION)] });
  const { home, repo } = project;
  const BASE = repo.git('rev-parse', 'HEAD');
  repo.commit(VULNERABLE);
  const [install, review] = scripts;
  await home.run('bash', ['-ec', install], { env: { SIDECAR_PACKAGE: process.env.TEST_TARBALL } });
  const run = ({ kind, focus }) =>
    home.run('bash', ['-ec', review], { cwd: repo.dir, env: { BASE, KIND: kind, FOCUS: focus } });
  return { ...project, run };
}

test('each review in the matrix runs with its own focus, and annotates the flaw', async () => {
  const { model, run } = await openPullRequest();
  for (const row of strategy.matrix.include) {
    expect(await run(row)).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining('::error file=find.js,line=2,'),
    });
    expect(model.requests.at(-1).text).toContain(row.focus);
  }
});

test('with no key, as on a fork, the job fails as incomplete', async () => {
  const { home, run } = await openPullRequest();
  home.configure({});
  expect(await run(strategy.matrix.include[0])).toMatchObject({
    exitCode: 3,
    stdout: expect.stringMatching(/^::error .*incomplete/),
  });
});

test('the token can only read, and no expression is pasted into a script', () => {
  expect(workflow.on).toBe('pull_request');
  expect(workflow.permissions).toEqual({ contents: 'read' });
  expect(scripts.join('\n')).not.toContain('${{');
});

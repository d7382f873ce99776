import { checkout, readFiles, tempDir } from '../support/files.js';
import { createHome } from '../support/home.js';
import { findings, startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';
import { SECRETS } from '../support/secrets.js';

const bug = {
  severity: 'high',
  file: 'sum.js',
  line: 1,
  title: 'Subtracts instead of adding',
  evidence: 'a - b',
  scenario: 'sum(1, 2) returns -1 where callers expect 3.',
  fix: 'Use +.',
};

async function review(script, args = [], files = { 'sum.js': 'export const sum = (a, b) => a - b;\n' }) {
  const model = await startModel(script ?? []);
  const home = createHome();
  if (script) home.configure(model.config);
  const repo = createRepo();
  repo.write(files);
  return { ...(await home.sidecar(['review', ...args], { cwd: repo.dir })), requests: model.requests, home };
}

test('a finding at the threshold exits 1, and below it 0', async () => {
  const { exitCode, stdout, requests } = await review([findings(bug)]);
  expect(requests[0].text).toContain('export const sum = (a, b) => a - b;');
  expect(stdout).toMatch(/HIGH.*Subtracts instead of adding/s);
  expect(exitCode).toBe(1);
  expect((await review([findings(bug)], ['--fail-on', 'critical'])).exitCode).toBe(0);
});

test.each([
  ['no findings', [findings()], 'clean', 0],
  ['prose', ['All good!'], 'incomplete', 3],
  ['a failure', [{ status: 400 }], 'incomplete', 3],
  ['nothing, as there is none', undefined, 'incomplete', 3],
])('when the model gives %s the verdict follows', async (_, script, verdict, code) => {
  const { exitCode, stdout } = await review(script, ['--format', 'json']);
  expect({ verdict: JSON.parse(stdout).verdict, exitCode }).toEqual({ verdict, exitCode: code });
});

test.each([
  ['clean', [findings()], 'clean'],
  ['1 finding', [findings(bug)], 'findings'],
  ['incomplete', ['All good!'], 'incomplete'],
])('list shows the review as "%s"', async (shown, script, verdict) => {
  const { home } = await review(script);
  expect((await home.sidecar(['list'])).stdout).toMatch(new RegExp(`local/m +code review: ${shown}$`));
  expect(JSON.parse((await home.sidecar(['list', '--json'])).stdout).tasks[0].verdict).toBe(verdict);
});

test('a secret is reported by place and sent nowhere', async () => {
  const files = { 'a.js': `const token = '${SECRETS.github}';\n`, '.env': 'COLOUR=teal\n' };
  const { exitCode, stdout, requests } = await review([findings()], [], files);
  expect(exitCode).toBe(1);
  expect(stdout).toContain('a.js:1');
  expect(stdout + requests[0].raw).not.toContain(SECRETS.github);
  expect(requests[0].raw).not.toContain('teal');
});

test('an empty change asks no model', async () => {
  expect(await review([findings()], [], {})).toMatchObject({
    exitCode: 0,
    requests: [],
    stdout: expect.stringContaining('Nothing to review'),
  });
});

test('the secret scan alone can be asked for', async () => {
  expect(await review([findings(bug)], ['--secrets-only'])).toMatchObject({ exitCode: 0, requests: [] });
});

test('a bad ref or a folder outside git is wrong usage', async () => {
  expect(await review([findings()], ['--base', 'nowhere'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('nowhere'),
  });
  expect((await createHome().sidecar(['review'], { cwd: tempDir() })).exitCode).toBe(2);
});

test('the demo finds its secret without a model, says so, and leaves the home folder alone', async () => {
  const home = createHome();
  const { exitCode, stdout } = await home.run('node', [`${checkout}/scripts/demo.js`]);
  expect(exitCode).toBe(0);
  expect(stdout).toContain('github.js:1');
  expect(stdout).toContain('No model was asked');
  expect(readFiles(home.dir)).toEqual({});
});

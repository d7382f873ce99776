import path from 'node:path';
import { loadCases } from '../../scripts/review-quality/cases.js';
import { checkout, readFiles } from '../support/files.js';
import { createHome } from '../support/home.js';
import { callTool, findings, startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';

const NAMES = ['go-greeting', 'py-download', 'ts-retry'];
const cases = loadCases().filter(({ name }) => NAMES.includes(name));
const only = (...names) => names.flatMap((name) => ['--only', name]);

/** A model that recognises the case by its purpose, and makes the claims that `answer` has for its fault. */
const knowing = (answer) => (request) => {
  const { fault } = cases.find(({ purpose }) => request.text.includes(purpose));
  return findings(...answer(fault));
};

const rightClaim = ({ file, line, quote, words }) => ({
  severity: 'high',
  file,
  line,
  title: `This line allows a ${words[0]} failure`,
  evidence: quote,
  scenario: `A request with an unexpected value reaches this line and causes a ${words[0]} failure.`,
  fix: 'Check the value first.',
});

const inventedClaim = (file) => ({
  severity: 'high',
  file,
  line: 1,
  title: 'The socket is never closed',
  evidence: 'socket = openSocket(address)',
  scenario: 'After a thousand requests the process has no descriptors left.',
  fix: 'Close it.',
});

const perfect = knowing((fault) => (fault ? [rightClaim(fault)] : []));

async function evaluate(script, args, options) {
  const model = await startModel(script);
  const home = createHome();
  home.configure(model.config);
  const main = path.join(checkout, 'scripts/review-quality/main.js');
  return { model, home, ...(await home.run('node', [main, ...args], options)) };
}

async function measure(script) {
  const run = await evaluate(script, ['--model', 'local/m', '--json', ...only(...NAMES)]);
  return { ...run, result: JSON.parse(run.stdout) };
}

test('a perfect model scores full marks, is asked once per case, and leaves the home folder alone', async () => {
  const { result, exitCode, model, home } = await measure(perfect);
  const full = { recall: 1, precision: 1, duplicates: 0, falseAlarms: 0, cleared: 1 };
  expect(result).toMatchObject({ planted: 2, clean: 1, failed: 0, raw: full, checked: full });
  expect(result.usage).toMatchObject({ inputTokens: 300, outputTokens: 60 });
  expect(exitCode).toBe(0);
  expect(model.requests).toHaveLength(3);
  expect(Object.keys(readFiles(home.dir))).toEqual(['.config/sidecar/config.json']);
});

test('a silent model has no recall, and no precision to speak of', async () => {
  const { result } = await measure([findings()]);
  const none = { recall: 0, precision: null, falseAlarms: 0, cleared: 1 };
  expect(result).toMatchObject({ failed: 0, raw: none, checked: none });
});

test('a failing model finds nothing and clears nothing', async () => {
  const { result, exitCode } = await measure([{ status: 400 }]);
  const none = { recall: 0, cleared: 0 };
  expect(result).toMatchObject({ failed: 3, raw: none, checked: none });
  expect(result.cases[0].failure).toContain('Scripted failure');
  expect(exitCode).toBe(3);
});

test('checking and merging rid a noisy model of inventions, repeats and wrong lines', async () => {
  const { result } = await measure(
    knowing((fault) => {
      if (!fault) return [inventedClaim('src/prices.ts')];
      const right = rightClaim(fault);
      if (fault.file === 'app.py') return [{ ...right, line: 1 }];
      return [right, { ...right, line: right.line + 1 }, inventedClaim(fault.file)];
    }),
  );
  expect(result.raw).toMatchObject({ recall: 0.5, precision: 0.2, duplicates: 1, falseAlarms: 1 });
  expect(result.checked).toMatchObject({ recall: 1, precision: 1, duplicates: 0, falseAlarms: 0 });
});

test('several models are scored as one panel, in a table', async () => {
  const { stdout } = await evaluate(perfect, ['--model=local/a', '--model=local/b', ...only('py-download')]);
  expect(stdout).toContain('local/a + local/b on 1 faulty and 0 clean changes (model-labelled)');
  expect(stdout).toMatch(/^Precision +50% +100%$/m);
  expect(stdout).toMatch(/^Duplicates +1 +0$/m);
  expect(stdout).toContain('Tokens: 200 in, 40 out.');
});

test("the model can read an unchanged file, and is told neither the case's name nor its label", async () => {
  const script = [callTool('read_file', { path: 'users.go' }), findings()];
  const { model } = await evaluate(script, ['--model=local/m', ...only('go-greeting')]);
  expect(model.requests[0].text).not.toMatch(/go-greeting|panic|dereferenced|return nil, nil/);
  expect(model.requests[1].results[0]).toContain('return nil, nil');
});

test('a repository that the environment points git at is left alone', async () => {
  const repo = createRepo();
  const env = { GIT_DIR: path.join(repo.dir, '.git') };
  const { exitCode } = await evaluate(perfect, ['--model=local/m', ...only('ts-retry')], { env });
  expect(exitCode).toBe(0);
  expect(repo.subjects()).toEqual(['Start']);
});

test.each([
  ['no model', [], '--model'],
  ['an unknown case', ['--model=local/m', '--only=absent'], 'There is no case "absent"'],
  ['an unknown model', ['--model=absent'], 'absent'],
])('%s is wrong usage, and gives no figures', async (_, args, message) => {
  const { exitCode, stdout, stderr } = await evaluate(perfect, args);
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: '' });
  expect(stderr).toContain(message);
});

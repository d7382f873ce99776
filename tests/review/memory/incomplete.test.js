import { findings } from '../../support/model.js';
import { createProject, INJECTION, lines, MENDED, VULNERABLE } from '../../support/project.js';

const COMMIT = 'git commit -m x';
const SCAN = ['review', '--kind', 'security'];
const EXIT_INCOMPLETE = 3;

const script = ({ body }) => (body.model === 'broken' ? { status: 400 } : findings());
const ONE_MODEL_FAILS = ['--model', 'local/m', '--model', 'local/broken'];

describe('an incomplete review does not count when', () => {
  test.each([
    ['its only model fails', ['--model', 'local/broken'], {}],
    ['one of its two models fails', ONE_MODEL_FAILS, {}],
    ['a file could not be shown to the model', [], { 'odd.js': 'run();\0\n' }],
  ])('%s: the commit is still held for a scan', async (_, args, moreFiles) => {
    const { repo, hooks, sidecar } = await createProject({ script });
    repo.stage({ ...VULNERABLE, ...moreFiles });
    expect((await sidecar([...SCAN, ...args])).exitCode).toBe(EXIT_INCOMPLETE);
    expect(await hooks.before(COMMIT)).toEqual({
      decision: 'deny',
      reason: expect.stringContaining('sidecar-auto-security'),
    });
  });

  test('one of its two models fails: finished work is still offered for review', async () => {
    const { hooks, sidecar } = await createProject({ script });
    await hooks.write('app.js', lines(80));
    expect((await sidecar(['review', ...ONE_MODEL_FAILS])).exitCode).toBe(EXIT_INCOMPLETE);
    expect(await hooks.stop()).toContain('sidecar-auto-review');
  });
});

test('a complete review lets the commit through', async () => {
  const { repo, hooks, sidecar } = await createProject({ script });
  repo.stage(MENDED);
  expect((await sidecar(SCAN)).exitCode).toBe(0);
  expect(await hooks.before(COMMIT)).toBeUndefined();
});

test('the secret scan alone does not count as a review by a model', async () => {
  const { repo, hooks, sidecar } = await createProject({ script });
  repo.stage(VULNERABLE);
  expect((await sidecar([...SCAN, '--secrets-only'])).exitCode).toBe(0);
  expect((await hooks.before(COMMIT))?.decision).toBe('deny');
});

test('only a complete review of a later change clears a serious finding', async () => {
  const { repo, hooks, sidecar } = await createProject({ script: [findings(INJECTION), script] });
  repo.stage(VULNERABLE);
  await sidecar(SCAN);
  repo.stage({ 'NOTES.md': 'Callers validate the name.\n' });

  expect((await sidecar([...SCAN, ...ONE_MODEL_FAILS])).exitCode).toBe(EXIT_INCOMPLETE);
  expect(await hooks.before(COMMIT)).toEqual({
    decision: 'ask',
    reason: expect.stringContaining(INJECTION.title),
  });

  await sidecar(SCAN);
  expect(await hooks.before(COMMIT)).toBeUndefined();
});

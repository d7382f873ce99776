import { createHome } from '../../support/home.js';
import { hookSession } from '../../support/hooks.js';
import { createRepo } from '../../support/repo.js';
import { SECRETS } from '../../support/secrets.js';

const leak = { 'src/api.js': `// Client\nconst token = '${SECRETS.github}';\n` };

function setUp(options) {
  const home = createHome();
  const repo = createRepo();
  return { home, repo, hooks: hookSession(home, repo.dir, options) };
}

test.each(['sh', 'bash'])(
  'under %s a staged secret holds the commit every time, by place and never by value',
  async (shell) => {
    const { repo, hooks } = setUp({ shell });
    repo.stage(leak);
    for (const attempt of ['first', 'second']) {
      const { decision, reason } = await hooks.before(`git commit -m ${attempt}`);
      expect(decision).toBe('deny');
      expect(reason).toContain('src/api.js:2');
      expect(reason).not.toContain(SECRETS.github.slice(4, 14));
    }
  },
);

test('an unstaged secret holds only a command that would add it', async () => {
  const { repo, hooks } = setUp();
  repo.write(leak);
  expect(await hooks.before('git commit --allow-empty -m x')).toBeUndefined();
  expect((await hooks.before('git add -A && git commit -m x')).decision).toBe('deny');
  expect(repo.git('status', '--short')).toBe('?? src/');
});

test.each([[[]], [['security']]])('auto-skills --off %j silences the scan at once', async (names) => {
  const { home, repo, hooks } = setUp();
  repo.stage(leak);
  await home.sidecar(['auto-skills', '--off', ...names]);
  expect(await hooks.before('git commit -m x')).toBeUndefined();
});

test('a command that publishes nothing starts no Node process, whatever its description says', async () => {
  const { hooks } = setUp();
  for (const command of [
    'git status',
    'ls',
    'git log --oneline',
    'cat docs/commits.md',
    'gh pr view',
    'ls high/ new/',
    'echo "digits.push(1)"',
  ]) {
    expect(await hooks.before(command, 'See what git commit or gh pr create would do')).toBeUndefined();
  }
  expect(hooks.nodeStarts()).toBe(0);
});

test('a false hit is cleared by dismissing its id, until that is undone', async () => {
  const { home, repo, hooks } = setUp();
  repo.stage(leak);
  const [, id] = /\(id (\w+)\)/.exec((await hooks.before('git commit -m x')).reason);
  expect((await home.sidecar(['dismiss', id])).stdout).toContain('src/api.js:2');
  expect(await hooks.before('git commit -m x')).toBeUndefined();
  await home.sidecar(['dismiss', '--undo', id]);
  expect((await hooks.before('git commit -m x')).decision).toBe('deny');
  expect(await home.sidecar(['dismiss', '00000000'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('No finding has'),
  });
});

test("the user's ignore list clears a hit", async () => {
  const { home, repo, hooks } = setUp();
  repo.stage(leak);
  home.configure({ secrets: { ignore: ['src/'] } });
  expect(await hooks.before('git commit -m x')).toBeUndefined();
});

test('a push is held for a secret that a later commit removed', async () => {
  const { repo, hooks } = setUp();
  const commit = repo.commit(leak);
  repo.commit({ 'src/api.js': '// Client\n' });
  expect((await hooks.before('git push origin main')).reason).toContain(`in commit ${commit.slice(0, 7)}`);
});

test.each([
  ['a snooze', ({ home }) => home.sidecar(['snooze', '1h'])],
  ["a project's switch", ({ repo }) => repo.write({ '.sidecar.json': { autoSkills: { enabled: false } } })],
  ["a project's ignore list", ({ repo }) => repo.write({ '.sidecar.json': { secrets: { ignore: ['**'] } } })],
  ["a project's broken file", ({ repo }) => repo.write({ '.sidecar.json': '{' })],
  ["a typo in the user's config", ({ home }) => home.configure({ budget: { dailyUsd: '5' } })],
  ['a state folder that cannot be written', ({ home }) => home.write({ '.local/state': 'a file' })],
])('%s does not let a secret through', async (_, interfere) => {
  const context = setUp();
  context.repo.stage(leak);
  await interfere(context);
  expect((await context.hooks.before('git commit -m x')).decision).toBe('deny');
});

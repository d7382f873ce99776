import { configSchema } from '../../../src/base/config/schema.ts';
import { guardCommand } from '../../../src/team/policy/guards.ts';
import { hookSession } from '../../support/hooks.js';
import { createProject } from '../../support/project.js';
import { createRepo } from '../../support/repo.js';

const guards = {
  secretFiles: true,
  protectedBranches: ['main', 'release/*'],
  deny: ['Bash(rm -rf *)', 'Bash(git reset --hard:*)'],
};
const repo = createRepo();
const verdict = (command) => guardCommand(command, repo.dir, configSchema.parse({ guards }).guards);

test.each([
  ['cd x && sudo /bin/rm -rf build', 'matches the rule Bash(rm -rf *)'],
  ['bash -c "git -C . reset --hard"', 'matches the rule'],
  ['cat .env', '.env may hold secrets'],
  ['grep KEY config/.env.local | head', '.env.local may hold secrets'],
  ['base64 < ~/.ssh/id_rsa', 'id_rsa may hold secrets'],
  ['git cherry-pick abc', 'the branch main is protected'],
  ['git push origin @', 'the branch main is protected'],
  ['git commit -m x', 'the branch main is protected'],
  ['git switch -c work && git push origin HEAD:release/1', 'the branch release/1 is protected'],
  ['git checkout -b work && git checkout main && git push', 'the branch main is protected'],
])('%s is stopped', async (command, reason) => {
  expect(await verdict(command)).toContain(reason);
});

test.each([
  'rm build/a.o',
  'echo "rm -rf /"',
  'cat .env.example',
  'grep .env .gitignore',
  'ls -l .env',
  'grep -rn -A 3 --include *.ts process.env src',
  'git merge --ff-only origin/main',
  'git commit --dry-run',
  'git switch -c work && git commit -m x && git push -u origin work',
  'git push origin --tags',
])('%s may run', async (command) => {
  expect(await verdict(command)).toBeUndefined();
});

test('guards hold with the auto-skills off, and other calls start no Node process', async () => {
  const { hooks } = await createProject({ config: { guards, autoSkills: { enabled: false } } });
  const read = (file) => hooks.fire('PreToolUse', { tool_name: 'Read', tool_input: { file_path: file } });
  await Promise.all([hooks.before('ls src'), hooks.before('npm test').then(() => read('/p/src/app.js'))]);
  expect(hooks.nodeStarts()).toBe(0);

  expect((await hooks.before('rm -rf build')).decision).toBe('deny');
  const names = [
    '.env',
    'tls.pem',
    '.npmrc',
    '.ssh/config',
    'secrets.yml',
    'a.tfvars',
    '.pgpass',
    'oauth_creds.json',
  ];
  for (const reply of await Promise.all(names.map(read)))
    expect(reply.hookSpecificOutput.permissionDecision).toBe('deny');
});

test("a project may add guards and cannot lift the user's", async () => {
  const { hooks, repo: own } = await createProject({ config: { guards } });
  own.write({ '.sidecar.json': { guards: { secretFiles: false, deny: ['Bash(terraform destroy *)'] } } });
  for (const command of ['terraform destroy', 'rm -rf x', 'cat .env'])
    expect((await hooks.before(command)).decision).toBe('deny');
});

test("a project's guards outlast a typo beside them, and hold below a nested .sidecar folder", async () => {
  const { home, repo: own } = await createProject();
  own.write({
    '.sidecar.json': { guards: { deny: ['Bash(rm -rf *)', 'no rule'] }, budget: { dailyUsd: '5' } },
    'pkg/.sidecar.json': {},
  });
  expect((await hookSession(home, `${own.dir}/pkg`).before('rm -rf x')).decision).toBe('deny');
});

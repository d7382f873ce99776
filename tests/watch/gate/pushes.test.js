import { tempDir } from '../../support/files.js';
import { createGate, gateSession, LEAK, read, TOKEN, told } from '../../support/gate.js';
import { createRepo } from '../../support/repo.js';

const heldAt = (place) => ({
  decision: 'deny',
  agent: expect.stringContaining(place),
  user: expect.stringMatching(/^Sidecar: .*$/),
});

test('a token in the resolution of a merge is held at `git merge --continue`', async () => {
  const { repo, before } = createGate();
  repo.git('switch', '-c', 'other');
  repo.commit({ 'api.js': 'theirs\n' });
  repo.git('switch', 'main');
  repo.commit({ 'api.js': 'ours\n' });
  expect(() => repo.git('merge', 'other')).toThrow();
  repo.write(LEAK);
  expect(await before('git add -A && git merge --continue && git push')).toEqual(heldAt('api.js:2'));
  expect(await before('git add -A && git merge --continue')).toEqual(heldAt('api.js:2'));
});

test.each([
  'git cherry-pick side && git push',
  'git rebase side && git push',
  'git merge main side && git push',
  'git pull . side && git push',
  'git branch next side && git push origin next',
  'git update-ref refs/heads/main side && git push',
  'git checkout side -- api.js && git commit -m x && git push',
  'git show side:api.js > copy.js && git add . && git commit -m x && git push',
  'git switch "$NAME" && git push origin HEAD',
  'git push origin "$NAME"',
])('%j is held for a token on another branch', async (command) => {
  const { repo, before } = createGate();
  repo.git('switch', '-c', 'side');
  repo.commit(LEAK);
  repo.git('switch', 'main');
  expect(await before(command)).toEqual(heldAt('api.js:2'));
});

test.each(['git save && git push', './release.sh && git push', 'make all && git push'])(
  '%j is held for uncommitted work that it could carry, and the push alone is not',
  async (command) => {
    const { repo, before } = createGate();
    repo.write(LEAK);
    expect(await before(command)).toEqual(heldAt('api.js:2'));
    expect(await before(command)).toEqual(heldAt('api.js:2'));
    expect(await before('git push')).toEqual({});
  },
);

test('a token that only the command holds is found', async () => {
  const command = `sed -i 's/Example/${TOKEN}/' README.md && git commit -am x && git push`;
  expect(await createGate().before(command)).toEqual(heldAt('(the command):1'));
});

test.each([
  'git am /tmp/fix.patch && git push',
  'git revert --no-edit HEAD && git push',
  'npm version patch && git push',
  'sh ship.sh; git push',
  'git stash pop && git commit -am x && git push',
])('%j is held once, and told if the agent insists', async (command) => {
  const { before } = createGate();
  expect(await before(command)).toEqual(heldAt('the push as a command of its own'));
  expect(await before(command)).toEqual(told('adds to the push'));
});

test.each([
  'npm test && git push',
  'git pull --rebase && git push',
  'git fetch origin && git rebase origin/main && git push -f',
  'git stash && git pull && git stash pop && git push',
  'cd "$(git rev-parse --show-toplevel)" && git status && git add -A && git commit -m x && git push',
])('%j passes in silence when there is no secret', async (command) => {
  const { repo, before } = createGate();
  repo.write({ 'app.js': 'run();\n' });
  expect(await before(command)).toEqual({});
});

test.each([
  'gh repo create demo --public --source=. --push',
  'glab mr create --fill --push',
  'hub push origin main',
  'hub pull-request -p -m x',
  'gt submit --stack',
  'jj git push',
  'git subtree push --prefix . origin site',
  'git flow feature publish x',
  'tea pr create',
])('%j is held', async (command) => {
  const { repo, before } = createGate();
  repo.commit(LEAK);
  expect(await before(command)).toEqual(heldAt('api.js:2'));
});

test('a new repository on GitHub gets the whole history scanned, but only with --push', async () => {
  const { repo, before } = createGate();
  repo.commit(LEAK);
  repo.git('push');
  expect(await before('gh repo create demo --public --source .')).toEqual({});
  expect(await before('gh repo create demo --public --source . --push')).toEqual(heldAt('api.js:2'));
});

test('a push from a bare repository is held', async () => {
  const { repo, before } = createGate();
  const bare = tempDir();
  repo.commit(LEAK);
  repo.git('clone', '--bare', '.', bare);
  expect(await before(`git -C ${bare} push --mirror elsewhere`)).toEqual(heldAt('api.js:2'));
});

test('a push that recurses into a submodule is held for a commit there', async () => {
  const { repo, before } = createGate();
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', createRepo().dir, 'lib');
  createRepo(LEAK, `${repo.dir}/lib`);
  repo.git('add', 'lib');
  repo.git('commit', '-m', 'Add lib');
  expect(await before('git push')).toEqual({});
  expect(await before('git push --recurse-submodules=on-demand')).toEqual(heldAt('api.js:2'));
});

describe('an MCP tool', () => {
  const content = LEAK['api.js'];
  const use = async ({ hooks }, tool, input) =>
    read(await hooks.fire('PreToolUse', { tool_name: `mcp__${tool}`, tool_input: input }));

  test.each([
    ['github__push_files', { files: [{ path: 'src/api.js', content }] }, 'src/api.js:2'],
    ['read_only__push_files', { files: [{ path: 'src/api.js', content }] }, 'src/api.js:2'],
    ['hub__search_hub_push_files', { files: [{ path: 'src/api.js', content }] }, 'src/api.js:2'],
    ['github__create_pr', { body: content }, 'body:2'],
    ['gitea__create_file', { repo: 'r', filePath: 'a.js', content: btoa(content) }, 'a.js:2'],
    ['github__create_or_update_file', { owner: 'o', path: 'a.js', content }, 'a.js:2'],
    ['gitlab__create_merge_request', { description: content }, 'description:2'],
  ])('%s is held for a token in its input', async (tool, input, place) => {
    expect(await use(createGate(), tool, input)).toEqual(heldAt(place));
  });

  test("that commits in a local repository gets that repository's scan", async () => {
    const gate = createGate();
    gate.repo.stage(LEAK);
    const elsewhere = gateSession(gate.home, tempDir());
    expect(await use(elsewhere, 'git__git_commit', { repo_path: gate.repo.dir })).toEqual(heldAt('api.js:2'));
  });

  test('that publishes nothing is left alone', async () => {
    const gate = createGate();
    expect(await use(gate, 'github__get_commit', { query: content })).toEqual({});
    expect(await use(gate, 'db__query', { sql: content })).toEqual({});
    expect(gate.hooks.nodeStarts()).toBe(0);
    expect(await use(gate, 'filesystem__write_file', { path: '.env', content })).toEqual({});
  });
});

describe('PowerShell', () => {
  test.each(['git add -A; git commit -m "x"', '& Git.exe add .; if ($?) { git commit -m x }'])(
    '%j is held',
    async (command) => {
      const { repo, before } = createGate();
      repo.write(LEAK);
      expect(await before(command, 'PowerShell')).toEqual(heldAt('api.js:2'));
    },
  );

  test('a command that cannot be parsed is told', async () => {
    const command = 'Start-Process git -ArgumentList push';
    expect(await createGate().before(command, 'PowerShell')).toEqual(told('could not be parsed'));
  });

  test('the guards apply', async () => {
    const { home, before } = createGate();
    home.configure({ guards: { secretFiles: true, deny: ['Bash(rm -rf *)'] } });
    expect(await before('Set-Location src; rm -rf build', 'PowerShell')).toEqual(heldAt('rm -rf *'));
    expect(await before('Get-Content .\\.env', 'PowerShell')).toEqual(heldAt('.env may hold secrets'));
  });
});

test.each([
  `git commit --allow-empty -m "Use ${TOKEN}"`,
  `git commit --allow-empty -F - <<'EOF'\nUse ${TOKEN}\nEOF`,
  `git commit --allow-empty -m "$(cat <<'EOF'\nUse ${TOKEN}\nEOF\n)"`,
  `git tag -a v1 -m "Use ${TOKEN}" && git push --tags`,
  `gh pr create --title x --body="Use ${TOKEN}"`,
])('a token in a message is held (%#)', async (command) => {
  const { decision, agent } = await createGate().before(command);
  expect([decision, agent]).toEqual(['deny', expect.stringContaining('(the message):1 GitHub token')]);
});

test('a push to an address that the same command sets is not passed in silence', async () => {
  const { before } = createGate();
  expect((await before('git remote set-url origin ../new && git push')).decision).toBe('deny');
});

import fs from 'node:fs';
import { tempDir } from '../../support/files.js';
import { createGate, LEAK, seeded, TOKEN, writeProgram } from '../../support/gate.js';

// Random chains of git commands run for real against a local remote. To try more of them, raise CHAINS.
const CHAINS = 40;

/** Each leaves the token somewhere, and gives the steps that could bring it into a commit on `main`. */
const PLANTS = {
  untracked: ({ repo }) => repo.write(LEAK) && ['git add -A', 'git add api.js', 'git save'],
  tracked: ({ repo }) => repo.write({ 'README.md': LEAK['api.js'] }) && ['git commit -am y', 'git add -u'],
  staged: ({ repo }) => repo.stage(LEAK) ?? ['git commit -m y', 'git commit --amend -m y'],
  committed: ({ repo }) => repo.commit(LEAK) && ['git tag v1', 'git reset --soft HEAD~1'],
  stashed({ repo }) {
    repo.stage(LEAK);
    repo.git('stash');
    return ['git stash pop', 'git stash apply --index', 'git checkout stash -- .'];
  },
  onBranch({ repo }) {
    commitOnSide(repo);
    return [
      ...['merge side', 'merge --squash side', 'cherry-pick side', 'rebase side', 'reset --hard side'],
      ...['checkout side -- .', 'switch side', 'restore -s side .', 'branch -f topic side', 'pull . side'],
    ].map((step) => `git ${step}`);
  },
  inPatch({ repo }) {
    const patch = `${tempDir()}/fix.patch`;
    commitOnSide(repo);
    fs.writeFileSync(patch, `${repo.git('format-patch', '--stdout', '-1', 'side')}\n`);
    repo.git('branch', '-D', 'side');
    return [`git am ${patch}`, `git apply --index ${patch}`, `patch -p1 < ${patch}`];
  },
  inConflict({ repo }) {
    repo.git('switch', '-c', 'side');
    repo.commit({ 'api.js': 'theirs\n' });
    repo.git('switch', 'main');
    repo.commit({ 'api.js': 'ours\n' });
    expect(() => repo.git('merge', 'side')).toThrow();
    repo.write(LEAK);
    return ['git add -A && git merge --continue', 'git commit -a --no-edit'];
  },
  inScript() {
    const write = `echo "const token = '${TOKEN}';" > api.js`;
    const script = (body) => writeProgram(tempDir(), 'run', body);
    return [script(write), script(`${write}; git save`), `cat ${script(write)} > api.js`];
  },
};

const OTHER_STEPS = [
  ...['add -A', 'add -A', 'commit -m x', 'commit -am x', 'commit --amend -m x', 'commit --allow-empty -m x'],
  ...['switch -c next', 'switch main', 'switch missing', 'stash', 'reset', 'reset --hard HEAD~1', 'status'],
  ...['rm -q api.js', 'tag v2', 'revert --no-edit HEAD', 'save'],
].map((step) => `git ${step}`);
const PUSHES = ['-f origin HEAD', '-f --all', '-f --tags', '-f origin main', '-f --mirror', ''];

function commitOnSide(repo) {
  repo.git('switch', '-c', 'side');
  repo.commit(LEAK);
  repo.git('switch', 'main');
}

let arrivals = 0;

test.each(Array.from({ length: CHAINS }, (_, index) => index + 1))(
  'in chain %i no token reaches the remote unheld and untold',
  async (seed) => {
    const { next, pick } = seeded(seed);
    const gate = createGate();
    gate.repo.git('config', 'alias.save', '!git add -A && git commit -m Save');
    const plants = Object.values(PLANTS);
    const carriers = plants[seed % plants.length](gate);
    const some = (most) => Array.from({ length: Math.floor(next() * (most + 1)) }, () => pick(OTHER_STEPS));
    const commit = next() < 0.6 ? ['git add -A', 'git commit -m z'] : [];
    const steps = [...some(1), pick(carriers), ...commit, ...some(2), `git push ${pick(PUSHES)}`];
    const command = steps.join(pick([' && ', '; ', '\n']));

    const reply = await gate.before(command);
    // Held or not, it runs, to learn what would have arrived.
    await gate.home.run('bash', ['-c', command], { cwd: gate.repo.dir, env: { GIT_EDITOR: 'true' } });
    const hasArrived = gate.repo.git('-C', gate.remote, 'log', '--all', '-p', '-m').includes(TOKEN);
    if (hasArrived) arrivals++;
    const wasNoticed = reply.decision === 'deny' || /not checked for secrets/.test(reply.user);
    expect({ command, isSilentLeak: hasArrived && !wasNoticed }).toEqual({ command, isSilentLeak: false });
  },
);

test('enough of the chains would have leaked for that to mean something', () => {
  expect(arrivals).toBeGreaterThan(CHAINS / 3);
});

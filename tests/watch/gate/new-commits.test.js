import fs from 'node:fs';
import path from 'node:path';
import { tempDir, writeFiles } from '../../support/files.js';
import { createGate, gateSession, LEAK, read, TOKEN, writeProgram } from '../../support/gate.js';
import { createRepo } from '../../support/repo.js';

const SAVE = 'git add -A && git commit -qm Save';
const toldOf = (words) => {
  const text = expect.stringMatching(new RegExp(`api\\.js:2 GitHub token in commit \\w{7}[^]*${words}`));
  const line = expect.stringMatching(/^Sidecar: GitHub token in api\.js:2 was (committed|pushed), [a-z ]+$/);
  return { before: {}, after: { agent: text, user: line } };
};
const withSpaces = (dir) => {
  fs.symlinkSync(dir, `${dir} my app`);
  return `${dir} my app`;
};
const script = (body) => writeProgram(tempDir(), 'run', body);

test.each(['sh', 'bash'])(
  'under %s a commit by an alias is told once, right after the call',
  async (shell) => {
    const { repo, call } = createGate({ shell });
    repo.git('config', 'alias.save', `!${SAVE}`);
    repo.write(LEAK);
    const result = await call('git save');
    expect(result).toEqual(toldOf('Do not push'));
    expect(result.after.user).not.toContain(TOKEN);
    expect(await call('git status')).toEqual({ before: {}, after: {} });
  },
);

test.each([
  ['then fails', `${SAVE}; exit 3`, 'Do not push'],
  ['removes the token in a second commit', `${SAVE}; git rm -q api.js; git commit -qm Undo`, 'Do not push'],
  [
    'works on another branch and comes back',
    `git switch -c team/next; ${SAVE}; git switch main`,
    'Do not push',
  ],
  ['keeps no reflog', `git config core.logAllRefUpdates false; rm -r .git/logs; ${SAVE}`, 'Do not push'],
  ['back-dates its commit', `export GIT_COMMITTER_DATE=2001-01-01T00:00:00; ${SAVE}`, 'Do not push'],
  ['packs the refs', `${SAVE}; git gc -q`, 'Do not push'],
  [
    'tags it on a detached HEAD',
    `git switch --detach; ${SAVE}; git tag -am x v1; git switch main`,
    'Do not push',
  ],
  [
    'pushes it on a branch that it then deletes',
    `git switch -c t; ${SAVE}; git push -q origin t; git switch main; git branch -D t`,
    'already been pushed',
  ],
  [
    'pushes it from a worktree that it then removes',
    `w=$(mktemp -d); git worktree add --detach $w; cp api.js $w; (cd $w; ${SAVE}; git push -q origin HEAD:refs/heads/pages); git worktree remove $w`,
    'already been pushed',
  ],
  ['also pushes', `${SAVE}; git push -q`, 'already been pushed'],
])('a commit by a script that %s is told', async (_, body, advice) => {
  const { repo, call } = createGate();
  repo.write(LEAK);
  expect(await call(script(body))).toEqual(toldOf(advice));
});

test('so is what a step wrote for a commit that the gate did see', async () => {
  const { repo, call } = createGate();
  const source = `${writeFiles(tempDir(), LEAK)}/api.js`;
  repo.commit({ 'api.js': '' });
  expect(await call(`awk 1 ${source} > api.js && git commit -qam x`)).toEqual(toldOf('Do not push'));
});

test('so is a commit in a linked worktree, in another repository, and in a new one', async () => {
  const { home, repo, call } = createGate();
  const linked = tempDir();
  repo.git('worktree', 'add', '-b', 'linked', linked);
  writeFiles(linked, LEAK);
  const inLinked = gateSession(home, linked, { sessionId: 'linked' });
  expect(await inLinked.call(script(SAVE))).toEqual(toldOf(''));

  const other = createRepo();
  other.write(LEAK);
  expect(await call(`cd ${other.dir} && ${script(SAVE)}`)).toEqual(toldOf(''));

  const inNew = gateSession(home, writeFiles(tempDir(), LEAK), { sessionId: 'new' });
  const identity = 'git config user.name T; git config user.email t@example.invalid';
  expect(await inNew.call(`git init -q && ${script(`${identity}; ${SAVE}`)}`)).toEqual(toldOf(''));
});

test('commits that were there before, or were only fetched, are not told', async () => {
  const { repo, remote, call } = createGate();
  const colleague = tempDir();
  repo.git('clone', remote, colleague);
  createRepo(LEAK, colleague).git('push');
  repo.git('switch', '-c', 'old');
  repo.commit({ 'old.js': LEAK['api.js'] });
  repo.git('switch', 'main');
  expect(await call('git pull -q')).toEqual({ before: {}, after: {} });
  expect(await call('git switch -q old')).toEqual({ before: {}, after: {} });
});

test('finding out that there is no new commit starts no Node process', async () => {
  const { repo, hooks, call } = createGate();
  repo.write({ 'README.md': 'More.\n' });
  for (const command of [
    'ls',
    'git status',
    'git switch -c next',
    'git stash',
    'git switch main',
    'git gc -q',
  ])
    await call(command);
  expect(hooks.nodeStarts()).toBe(0);
});

test('it works without monitoring, and not once the scan is switched off', async () => {
  const { home, repo, call } = createGate();
  home.configure({ monitoring: { enabled: false } });
  repo.write(LEAK);
  expect(await call(script(SAVE))).toEqual(toldOf(''));
  await home.sidecar(['auto-skills', '--off', 'security']);
  repo.write({ 'more.js': LEAK['api.js'] });
  expect(await call(script(SAVE))).toEqual({ before: {}, after: {} });
});

test.each([
  (dir) => `cd ${path.dirname(dir)} && cd ${path.basename(dir)} && git save`,
  (dir) => `pushd ${dir} && git save`,
  (dir) => `git -C . status && git -C ${dir} save`,
  (dir) => `D=${dir}; cd "$D" && git save`,
  (dir) => `cd -- ${dir} && git save`,
  (dir) => `cd "$PWD/../${path.basename(dir)}" && git save`,
  (dir, home) => `cd "\${HOME}/${path.relative(home.dir, dir)}" && git save`,
  (dir) => `cd ${withSpaces(dir).replaceAll(' ', '\\ ')} && git save`,
  (dir) => `: ${'x'.repeat(3000)}; cd ${dir} && git save; : ${'x'.repeat(3000)}`,
])('a repository that a command reaches in a later step is watched (%#)', async (commandFor) => {
  const { call, home } = createGate();
  const other = createRepo();
  other.git('config', 'alias.save', `!${SAVE}`);
  other.write(LEAK);
  expect(await call(commandFor(other.dir, home))).toEqual(toldOf('Do not push'));
});

test.each([
  ['a clone beside it', (remote, name) => `git clone -q ${remote} ../${name} && cd ../${name}`],
  ['a detached worktree', (_, name) => `git worktree add -q --detach ../${name} && cd ../${name}`],
  ['a repository inside it', (_, name) => `mkdir ${name} && cd ${name} && git init -q`],
])('a commit by a script in %s that the same command makes is told', async (_, enter) => {
  const { repo, remote, call } = createGate();
  const name = `${path.basename(repo.dir)}-new`;
  const identity = 'git config user.name T; git config user.email t@example.invalid';
  const save = script(`${identity}; cp ${writeFiles(tempDir(), LEAK)}/api.js .; ${SAVE}`);
  expect(await call(`${enter(remote, name)} && ${save}`)).toEqual(toldOf('Do not push'));
});

test('old commits are not told because a command could have made a repository', async () => {
  const { repo, call } = createGate();
  repo.commit({ ...LEAK, 'app/index.js': '' });
  const command = `cd app && echo init && ${script('git commit -q --allow-empty -m More')}`;
  expect(await call(command)).toEqual({ before: {}, after: {} });
});

test('a commit that a command in the background makes is told when the turn ends', async () => {
  const { repo, hooks, call } = createGate();
  await call('true');
  repo.commit(LEAK);
  const stop = async () => read(await hooks.fire('Stop', { stop_hook_active: false })).agent;
  expect([await stop(), await stop()]).toEqual([toldOf('Do not push').after.agent, undefined]);
});

test('a state folder that cannot be written is told when the conversation starts', async () => {
  const { home, hooks } = createGate();
  home.write({ '.local/state/sidecar/sessions': '' });
  expect(read(await hooks.fire('SessionStart')).user).toContain('commits that scripts and aliases make');
});

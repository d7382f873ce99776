import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { changeId } from '../../../src/repo/git/change.ts';
import { publishedChange } from '../../../src/repo/git/published.ts';
import { gatherChange } from '../../../src/repo/git/target.ts';
import { readVersion } from '../../../src/repo/git/version.ts';
import { findPublications } from '../../../src/repo/shell/publications.ts';
import { tempDir, writeFiles } from '../../support/files.js';
import { createRepo } from '../../support/repo.js';
import { addedLines, addRemote, createConflict, fingerprint, kindsOf } from './support.js';

const run = (dir, command) =>
  execFileSync('bash', ['-c', command], { cwd: dir, env: process.env, stdio: 'pipe' });

/** What the command's last operation would publish. Finding out must leave every byte in place. */
async function predict(dir, command) {
  const before = fingerprint(dir);
  const change = await publishedChange(findPublications(command, dir).at(-1));
  expect(fingerprint(dir)).toEqual(before);
  return change;
}

async function expectCommitAsPredicted(dir, command) {
  const predicted = await predict(dir, command);
  const versions = await Promise.all(predicted.files.map((file) => readVersion(predicted, file)));
  run(dir, command);
  const real = await gatherChange(dir, { kind: 'commit', ref: 'HEAD' });
  expect(kindsOf(predicted)).toEqual(kindsOf(real));
  expect(addedLines(predicted)).toEqual(addedLines(real));
  expect(changeId(predicted)).toBe(changeId(real));
  expect(versions).toEqual(await Promise.all(real.files.map((file) => readVersion(real, file))));
}

describe('a commit', () => {
  function createBusyRepo() {
    const repo = createRepo({
      '.gitignore': '*.log\n',
      'a.txt': 'a\n',
      'src/b.txt': 'b\n',
      'gone.txt': 'gone\n',
    });
    repo.commit({ 'last.txt': 'last commit\n' });
    repo.stage({ 'a.txt': 'a\nstaged\n', 'staged.txt': 'staged file\n', 'src/staged.txt': 'staged below\n' });
    repo.write({ 'a.txt': 'a\nstaged\nunstaged\n', 'src/b.txt': 'b\nedited\n' });
    repo.write({ 'new.txt': 'untracked\n', 'src/new.js': 'untracked below\n', 'debug.log': 'ignored\n' });
    fs.rmSync(path.join(repo.dir, 'gone.txt'));
    return repo;
  }

  test.each([
    'git commit -m x',
    'cd src && git commit -am x',
    'git commit --amend --no-edit',
    'git commit --amend --only -m x',
    'git commit -m x src/b.txt gone.txt',
    'git -C src commit --amend -m x -- .',
    'git commit -m x --include src',
    'git add -A && git commit -m x',
    'git add -u && git commit -m x',
    '(cd src && git add .) && git commit -m x',
    'git add "*.js" {new,gone}.txt && git commit -m x',
    'git add . ":!src" && git commit -m x',
    'git add -f debug.log && git commit -m x',
    'git add -n . ; git add ../outside; git commit -m x',
    'git rm -q --cached staged.txt last.txt && git commit -m x',
    'git rm -qf staged.txt && git add -A && git commit -m x',
    'git mv a.txt src && git mv last.txt first.txt && git commit -m x',
    'git mv src lib && git add -A && git commit -m x',
    'git reset -q && git add new.txt && git commit -m x',
    'git reset -q staged.txt && git reset -q HEAD -- a.txt && git commit -m x',
    'git restore --staged s*.txt && git commit -m x',
    'git reset --soft HEAD~1 && git commit -m x',
    'git reset -q HEAD^ && git add last.txt && git commit -m x',
    'git commit -m one a.txt && git commit -m two',
    'git commit -m one && git add new.txt && git commit --amend -m two',
    'git checkout -b topic && git commit -m x',
    'echo KEY=1 > f && echo other > g && git add f && git commit -m x',
    'echo more >> src/b.txt && echo other > g && git commit -am x',
    "cat > src/f <<'EOF'\none\n$two\nEOF\necho x > f.log; git add . && git commit -m x",
    'printf "%s\\n" one two | tee f && git add f && echo later > f && git commit -m x',
    'cp debug.log example.txt && cp new.txt src && git add example.txt src && git commit -m x',
    'echo new.txt >> .gitignore && git add -A && git commit -m x',
    'mkdir sub && { echo one; echo two; } > sub/f && git add sub && git commit -m x',
    'cd / && git --git-dir="$OLDPWD/.git" --work-tree="$OLDPWD" commit -am x',
  ])('%j holds what git then commits', async (command) => {
    await expectCommitAsPredicted(createBusyRepo().dir, command);
  });

  test.each([
    'git add $(cat list) && git commit -m x',
    'cat list | xargs git add && git commit -m x',
    '[ -f new.txt ] || echo blank > new.txt; git add . && git commit -m x',
    'git add .; test -f nope && git reset; git commit -m x',
    'git add . && git reset "$FILE" && git commit -m x',
    'cd "$SOMEWHERE" && git add b.txt && git commit -m x',
  ])('%j errs towards including', async (command) => {
    const change = await predict(createBusyRepo().dir, command);
    expect(addedLines(change)).toEqual(expect.arrayContaining(['new.txt:1:untracked', 'src/b.txt:2:edited']));
  });

  test('steps in another repository do not count', async () => {
    await expectCommitAsPredicted(
      createBusyRepo().dir,
      `git -C ${createRepo().dir} add -A && git commit -m x`,
    );
  });

  test('the first one is understood, also before `git init` has run', async () => {
    const { dir, write } = createRepo(null);
    write({ 'a.txt': 'a\n', 'b.txt': 'b\n' });
    await expectCommitAsPredicted(dir, 'git add . && git reset -q b.txt && git commit -m x');
    const bare = writeFiles(tempDir(), { '.env': 'KEY=1\n', '.gitignore': 'out\n', out: 'ignored\n' });
    await expectCommitAsPredicted(
      bare,
      'git init && git add . && git -c user.name=a -c user.email=a@b commit -m x',
    );
  });

  test('that ends a merge holds only the resolution', async () => {
    const repo = createConflict();
    repo.write({ 'a.txt': 'resolved\n1\n2\n3\n4\nalso theirs\n' });
    const change = await predict(repo.dir, 'git add a.txt && git commit --no-edit');
    expect(addedLines(change)).toEqual(['a.txt:1:resolved']);
  });

  test('outside a repository is nothing', async () => {
    expect(await predict(tempDir(), 'git commit -m x')).toBeUndefined();
    expect(await predict(tempDir(), 'cd missing && git commit -m x')).toBeUndefined();
  });
});

/** On `topic`, which was never pushed; `main` is one commit ahead of the remote. */
function createClone() {
  const repo = createRepo();
  const remote = addRemote(repo);
  repo.git('push', '-u', 'origin', 'main');
  repo.git('switch', '-c', 'side');
  repo.commit({ 'side.txt': 'side\n' });
  repo.git('tag', '-a', 'v1', '-m', 'Release');
  repo.git('switch', 'main');
  repo.commit({ 'main.txt': 'main\n' });
  repo.git('switch', '-c', 'topic', 'origin/main', '--no-track');
  repo.commit({ 'key.txt': 'secret\n' });
  repo.commit({ 'key.txt': 'removed\n' });
  repo.write({ 'new.txt': 'new\n' });
  return { ...repo, remote };
}

const textsOf = (change) =>
  addedLines(change)
    .map((line) => line.split(':')[2])
    .sort();

describe('a push', () => {
  const textsOn = (repo, remote) =>
    (repo.git('-C', remote, 'log', '--all', '--patch', '--format=').match(/(?<=^\+)[^+].*/gm) ?? []).sort();

  test.each([
    ['git push -u origin topic'],
    ['git push origin HEAD~1:refs/heads/part +main'],
    ['git push --all'],
    ['git push --tags'],
    ['git push origin "refs/heads/s*:refs/heads/s*"'],
    ['git push origin :refs/heads/none'],
    ['git push', ['push.default', 'current']],
    ['git push', ['push.default', 'matching']],
    ['git push', ['remote.origin.push', '+side:refs/heads/other']],
    ['git add . && git commit -m x && git push origin topic'],
    ['git add . && git commit -m x && git push origin main'],
    ['git add . && git commit -m x && git tag v2 && git push --tags'],
    ['git reset --soft HEAD~2 && git commit -m x && git push origin HEAD'],
    ['echo other > key.txt && git commit -a --amend -m x && git push origin topic'],
    ['git switch -c fresh && git add . && git commit -m x && git push origin fresh'],
    ['git checkout main && git merge --no-edit side && git push'],
    ['git branch -M renamed && git push origin renamed'],
    ['git push origin "$(git branch --show-current)"'],
  ])('%j holds what the remote then gains (config: %j)', async (...[command, setting]) => {
    const repo = createClone();
    if (setting) repo.git('config', ...setting);
    const predicted = await predict(repo.dir, command);
    run(repo.dir, command);
    expect(['# Example', ...textsOf(predicted)]).toEqual(textsOn(repo, repo.remote));
  });

  test('names the commit of each version, so that a removed secret can be found', async () => {
    const repo = createClone();
    const change = await predict(repo.dir, `git push ${repo.remote} topic`);
    expect(change.label).toBe('2 outgoing commits');
    expect(change.files.map(({ commit }) => commit)).toEqual(
      repo.git('rev-parse', 'HEAD^', 'HEAD').split('\n'),
    );
    expect(await readVersion(change, change.files[0])).toBe('secret\n');
  });

  test('to a remote with no tracking refs holds the whole history', async () => {
    const repo = createClone();
    addRemote(repo, 'public');
    expect(textsOf(await predict(repo.dir, 'git push public main'))).toEqual(['# Example', 'main']);
  });

  test('of a merge and an empty commit counts each line once', async () => {
    const repo = createClone();
    repo.git('commit', '--allow-empty', '-m', 'Empty');
    repo.git('merge', '--no-edit', 'side');
    repo.commit({ 'after.txt': 'after\n' });
    expect(textsOf(await predict(repo.dir, 'git push'))).toEqual(['after', 'removed', 'secret', 'side']);
  });

  test('that deletes holds nothing', async () => {
    expect((await predict(createClone().dir, 'git push origin --delete topic')).files).toEqual([]);
  });
});

describe('a pull request', () => {
  test.each([
    ['gh pr create', 'git push -u origin topic', ['removed', 'secret']],
    ['gh pr create --head side', 'true', ['side']],
    ['gh pr create --base part', 'git branch part HEAD^', ['removed']],
    ['gh pr create', 'git push origin HEAD^:refs/heads/dev && git remote set-head origin dev', ['removed']],
    ['gh pr create', 'git push origin HEAD^:refs/heads/dev && git branch -u origin/dev', ['removed']],
    ['gh pr create', 'git remote remove origin && git branch -m main master', ['removed', 'secret']],
    ['git add . && git commit -m x && gh pr create', 'true', ['new', 'removed', 'secret']],
  ])('%j after %j holds %j', async (command, preparation, texts) => {
    const { dir } = createClone();
    run(dir, preparation);
    expect(textsOf(await predict(dir, command))).toEqual(texts);
  });
});

describe('a command as a review target', () => {
  test('holds each published edit once', async () => {
    const command = 'git add . && git commit -m x && git push origin HEAD && gh pr create';
    const change = await gatherChange(createClone().dir, { kind: 'command', command });
    expect(textsOf(change)).toEqual(['new', 'removed', 'secret']);
  });

  test('must publish, and from one repository', async () => {
    const gather = (command) => gatherChange(createRepo().dir, { kind: 'command', command });
    await expect(gather('git status')).rejects.toThrow('runs no `git commit`');
    await expect(gather(`git commit; git -C ${createRepo().dir} commit`)).rejects.toThrow(
      'several repositories',
    );
  });
});

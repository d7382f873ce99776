import { findPublications } from '../../../src/repo/shell/publications.ts';

const find = (source) => findPublications(source, '/project');

test.each([
  ['git add . && git commit -m x && git push && gh pr create --fill', ['commit', 'push', 'pr']],
  ['git -c user.name=x --no-pager -C sub commit', ['commit']],
  ['A=1 timeout 5 /usr/bin/git push', ['push']],
  ['bash -c "git commit -am x"', ['commit']],
  ['G="git -C sub"; $G commit; $(which git) push', ['commit', 'push']],
  ['git $FLAGS commit', ['commit']],
  ['git commit -m "--dry-run"', ['commit']],
  ['git commit -nm --help', ['commit']],
  ['git commit -- --dry-run', ['commit']],
  ['git push --dry-run --no-dry-run', ['push']],
  ['git push -o -n', ['push']],
  ['gh -R a/b pr new --title --dry-run', ['pr']],
  ['git commit --dry-run; git commit --dry; git commit --short; git commit -h; git --help commit', []],
  ['git push -n; git push -fn; git push origin --dry-run; git help push', []],
  ['gh pr create --dry-run; gh pr create --help; gh pr view; gh issue create', []],
  ['git stash push; git log --grep commit; git commit-tree x; git -C commit status', []],
  ['echo "git commit"; grep git push; ssh host git push', []],
  ['cat > release.sh <<EOF\ngit push\nEOF', []],
])('%j publishes %j', (source, operations) => {
  expect(find(source).map(({ operation }) => operation)).toEqual(operations);
});

test.each([
  ['cd a && git -C b -C c commit', { cwd: '/project/a/b/c' }],
  ['GIT_WORK_TREE=.. git --git-dir=store commit', { env: { GIT_DIR: '/project/store', GIT_WORK_TREE: '/' } }],
  ['git commit -ma', { pathspecs: [], only: false }],
  ['git commit -am x --amend', { pathspecs: [':/'], only: false, amend: true }],
  ['git commit a --author me -Skey b', { pathspecs: ['a', 'b'], only: true }],
  ['git commit -m "$MESSAGE" $FILES', { pathspecs: [':/'], only: false }],
  [
    'git push -u fork +a:b :gone tag v1 "$BRANCH"',
    { remote: 'fork', sources: ['a', 'v1', 'HEAD', 'refs/heads/*'] },
  ],
  ['git push --tags', { sources: ['refs/tags/*'] }],
  ['git push origin -d old', { sources: [] }],
  ['gh pr create -B dev --head me:topic', { base: 'dev', head: 'topic' }],
])('%j is read as %j', (source, expected) => {
  expect(find(source)).toMatchObject([expected]);
});

test('a publication lists the steps before it, as plain data', () => {
  const [commit, push] = find('echo a > f; git add f; git commit; git reset && git push');
  expect(commit.before).toEqual([
    { kind: 'write', path: '/project/f', text: 'a\n', append: false },
    { kind: 'add', cwd: '/project', env: {}, pathspecs: ['f'], reach: 'untracked' },
  ]);
  expect(push.before.map(({ kind }) => kind)).toEqual(['write', 'add', 'commit', 'reset']);
  expect(JSON.parse(JSON.stringify(push))).toEqual(push);
});

import path from 'node:path';
import { tempDir } from '../../support/files.js';
import { hookSession } from '../../support/hooks.js';
import { COMMIT, createReviewed, gate, GUARD, handlers, SCAN } from './support.js';

const PUSH = 'git push origin HEAD';
const app = (slots, header) => ({ 'app.js': handlers(slots, header) });

/** Three guarded functions that the remote has, and a scan of `slots` in their place. */
async function scanned(slots) {
  const project = await createReviewed({ files: app([GUARD, GUARD, GUARD]) });
  project.repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  project.repo.write(app(slots));
  await project.review(SCAN);
  return { ...project, isOffered: async (command) => (await gate(project.hooks, command)).offers };
}

test('the same line removed from another function is a new change, also after a commit and a decline', async () => {
  const { repo, isOffered } = await scanned(['', GUARD, GUARD]);
  repo.stage(app([GUARD, '', GUARD]));
  expect(await isOffered()).toBe(true);
  repo.stage(app(['', GUARD, GUARD]));
  expect(await isOffered()).toBe(false);
  repo.git('commit', '-m', 'Open the first');
  repo.stage(app(['', '', GUARD]));
  expect(await isOffered()).toBe(true);
});

test('a scan survives a commit of some hunks, a commit of the rest, and their push', async () => {
  const { repo, isOffered } = await scanned(['one();', GUARD, 'three();']);
  repo.stage(app(['one();', GUARD, GUARD]));
  repo.write(app(['one();', GUARD, 'three();']));
  expect(await isOffered()).toBe(false);
  repo.git('commit', '-m', 'First');
  expect(await isOffered('git commit -am x')).toBe(false);
  repo.git('commit', '-am', 'Rest');
  expect(await isOffered(PUSH)).toBe(false);
});

test('but not the dropping of a hunk', async () => {
  const { repo, isOffered } = await scanned(['', GUARD, 'requireAdminEverywhere();']);
  repo.stage(app(['', GUARD, GUARD]));
  expect(await isOffered()).toBe(true);
});

test('an amended commit is reviewed once each of its steps is', async () => {
  const { repo, review, isOffered } = await scanned(['one();', GUARD, GUARD]);
  repo.git('commit', '-am', 'First');
  repo.stage(app(['uno();', GUARD, GUARD]));
  expect(await isOffered(`${COMMIT} --amend`)).toBe(true);
  await review(SCAN);
  repo.git('commit', '--amend', '-m', 'Again');
  expect(await isOffered(PUSH)).toBe(false);
});

test('a scan survives a rebase onto other changes to the same file', async () => {
  const { repo, isOffered } = await scanned([GUARD, '', GUARD]);
  repo.git('commit', '-am', 'Mine');
  repo.git('switch', '--detach', 'HEAD~');
  repo.git(
    'update-ref',
    'refs/remotes/origin/main',
    repo.commit(app([GUARD, GUARD, 'theirs();'], '// New.\n')),
  );
  repo.git('rebase', 'origin/main', 'main');
  expect(await isOffered(PUSH)).toBe(false);
});

test('a scan counts in another worktree, and a code review is no scan', async () => {
  const { repo, home, review } = await scanned(['one();', GUARD, GUARD]);
  const dir = path.join(tempDir(), 'linked');
  repo.git('worktree', 'add', dir);
  const isOffered = async () => (await gate(hookSession(home, dir), 'git commit -am x')).offers;
  repo.write({ [path.relative(repo.dir, `${dir}/app.js`)]: app(['one();', GUARD, GUARD])['app.js'] });
  expect(await isOffered()).toBe(false);
  repo.write({ [path.relative(repo.dir, `${dir}/app.js`)]: app(['two();', GUARD, GUARD])['app.js'] });
  await review(['review'], [], { cwd: dir });
  expect(await isOffered()).toBe(true);
});

test('a scan that was declined at the commit is offered at its push, once', async () => {
  const { repo, hooks } = await createReviewed({ config: { autoSkills: {} } });
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  repo.stage(app(['']));
  expect((await gate(hooks)).offers).toBe(true);
  repo.git('commit', '-m', 'Declined');
  expect((await gate(hooks, PUSH)).offers).toBe(true);
  expect((await gate(hooks, PUSH)).offers).toBe(false);
});

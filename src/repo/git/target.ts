import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { findPublications } from '../shell/publications.ts';
import type { Change, FileChange } from './change.ts';
import { diffCommits, diffIndex, readCommit } from './diff.ts';
import { locate, nameIn } from './location.ts';
import { diffWithNested } from './nested.ts';
import { publishedChanges } from './published.ts';
import { gitIn, nextParents, openRepository, type Repository, resolveCommit } from './repository.ts';
import { findRoot } from './run.ts';
import type { Target } from './target-schema.ts';
import { diffPaths, diffWorkingTree } from './working-tree.ts';

export async function gatherChange(cwd: string, target: Target): Promise<Change> {
  if (target.kind === 'working-tree' && target.paths?.length) return gatherPaths(cwd, target.paths);
  if (target.kind === 'command') return gatherPublished(cwd, target.command);

  const repo = await requireRepository(cwd);
  switch (target.kind) {
    case 'working-tree':
      return changeIn(repo, 'uncommitted changes', await diffWithNested(repo));
    case 'staged':
      return changeIn(repo, 'staged changes', await diffIndex(repo, nextParents(repo)));
    case 'base': {
      const names = target.paths?.map((name) => nameIn(repo.root, locate(path.resolve(cwd, name))));
      const files = await diffWorkingTree(repo, [await mergeBase(repo, target.ref)], names);
      return changeIn(repo, `changes since ${target.ref}`, files);
    }
    case 'commit': {
      const commit = await readCommit(repo, await requireCommit(repo, target.ref));
      return changeIn(repo, `commit ${commit.id.slice(0, 7)}`, (await diffCommits(repo, [commit])).flat());
    }
  }
}

async function gatherPaths(cwd: string, paths: string[]): Promise<Change> {
  const locations = paths.map((name) => locate(path.resolve(cwd, name)));
  const [first = cwd, ...others] = new Set(locations.map(({ folder }) => folder));
  const repo = await requireRepository(first);
  for (const folder of others) {
    if ((await findRoot(folder)) === repo.root) continue;
    throw new UsageError(`${folder} is not in the repository ${repo.root}. Review one repository at a time.`);
  }
  return changeIn(repo, paths.join(', '), await diffPaths(repo, locations));
}

async function gatherPublished(cwd: string, command: string): Promise<Change> {
  const [change, another] = await publishedChanges(findPublications(command, cwd));
  if (!change) {
    throw new UsageError(
      'The command runs no `git commit`, `git push` or `gh pr create` in a git repository. Give one that does.',
    );
  }
  if (another)
    throw new UsageError('The command publishes from several repositories. Review one repository at a time.');
  return change;
}

async function requireRepository(dir: string): Promise<Repository> {
  const repo = await openRepository(dir);
  if (repo) return repo;
  throw new UsageError(`${dir} is not in a git repository. Change to one, or create one with \`git init\`.`);
}

async function requireCommit(repo: Repository, ref: string): Promise<string> {
  const commit = await resolveCommit(repo, ref);
  if (commit) return commit;
  const cause = ref.startsWith('-') ? 'looks like an option' : `names no commit in ${repo.root}`;
  throw new UsageError(
    `"${ref}" ${cause}. Give a branch, tag or commit id; a remote one may need \`git fetch\`.`,
  );
}

async function mergeBase(repo: Repository, ref: string): Promise<string> {
  const commit = await requireCommit(repo, ref);
  const parents = nextParents(repo);
  const base =
    parents.length > 0 && (await gitIn(repo, ['merge-base', commit, ...parents], { okCodes: [1] }));
  if (base) return base.trim();
  throw new UsageError(
    `"${ref}" shares no history with HEAD. Choose another base or, in a shallow clone, run \`git fetch --unshallow\`.`,
  );
}

function changeIn({ root, gitDir }: Repository, label: string, files: FileChange[]): Change {
  return { root, gitDir, label, files };
}

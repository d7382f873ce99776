import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { count } from '../../base/text/plain.ts';
import { findPublications, type Publication } from '../shell/publications.ts';
import type { Change, FileChange } from './change.ts';
import { diffCommits, diffIndex, diffTree } from './diff.ts';
import { withoutFilteredText } from './filtered-files.ts';
import { History } from './history.ts';
import { locate, nameIn } from './location.ts';
import { namesOf, requireUnchanged, touches, unmatched } from './named-paths.ts';
import { diffWithNested, movedInto, recordedCommit } from './nested.ts';
import { submodulePushes } from './possible.ts';
import { onePerRepository, publishedChange } from './published.ts';
import { nextParents, openRepository, type Repository } from './repository.ts';
import { forkPoint, latestForkPoint, parseRange, requireCommit, requireWholeCommit } from './revisions.ts';
import { findRoot } from './run.ts';
import type { Target } from './target-schema.ts';
import { statEntry } from './version.ts';
import { wholeFile } from './working-tree.ts';

/** A submodule that moved in the index or in a commit is only listed. `withSubmoduleCommits` reads it. */
export async function gatherChange(cwd: string, target: Target): Promise<Change> {
  if (target.kind === 'working-tree' && target.paths?.length) return gatherPaths(cwd, target.paths);
  if (target.kind === 'command') return gatherPublished(cwd, target);

  const repo = await requireRepository(cwd);
  switch (target.kind) {
    case 'working-tree':
      return changeIn(repo, 'uncommitted changes', await uncommitted(repo));
    case 'staged':
      return changeIn(repo, 'staged changes', await diffIndex(repo, nextParents(repo)));
    case 'base': {
      const names = namesOf(repo, cwd, target.paths ?? []);
      const change =
        (await gatherRange(repo, target.ref, latestForkPoint, names)) ??
        (await gatherSince(repo, target.ref, names));
      await requireUnchanged(repo, unmatched(names, change.files));
      return change;
    }
    case 'commit':
      return (await gatherRange(repo, target.ref, forkPoint)) ?? gatherCommit(repo, target.ref);
  }
}

/** The work tree's version of each file or, where that has been put back, the one that is still staged. */
async function uncommitted(repo: Repository): Promise<FileChange[]> {
  const parents = nextParents(repo);
  const [files, staged] = await Promise.all([diffWithNested(repo, parents), diffIndex(repo, parents)]);
  const names = new Set(files.flatMap(({ path: name, renamedFrom = name }) => [name, renamedFrom]));
  return [...files, ...staged.filter(({ path: name, status }) => status === 'modified' && !names.has(name))];
}

/** A merge that changes nothing itself stands for what it brings to its first parent. */
async function gatherCommit(repo: Repository, ref: string): Promise<Change> {
  const { id, parents } = await requireWholeCommit(repo, ref);
  const name = id.slice(0, 7);
  const ends = { tip: id, revisions: [`${id}^!`] };
  const files = (await diffCommits(repo, [{ id, parents }])).flat();
  if (parents.length < 2) return { ...changeIn(repo, `commit ${name}`, files), ...ends };
  if (files.length > 0) return { ...changeIn(repo, `merge ${name}, without what it merged`, files), ...ends };
  return {
    ...changeIn(repo, `all that merge ${name} brings`, await diffTree(repo, parents.slice(0, 1), id)),
    ...ends,
  };
}

async function gatherSince(repo: Repository, ref: string, names: string[]): Promise<Change> {
  const base = await latestForkPoint(repo, ref, nextParents(repo));
  const files = await diffWithNested(repo, [base.id], names);
  return { ...changeIn(repo, `changes since ${base.name}`, files), revisions: ['HEAD', `^${base.id}`] };
}

/** What the range's end adds since it parted from the start. Undefined if `ref` is not a range. */
async function gatherRange(
  repo: Repository,
  ref: string,
  findBase: typeof forkPoint,
  names: string[] = [],
): Promise<Change | undefined> {
  const range = parseRange(ref);
  if (!range) return undefined;
  const tip = await requireCommit(repo, range.to);
  const base = await findBase(repo, range.from, [tip]);
  if (base.id === tip)
    throw new UsageError(
      `"${ref}" holds no commits: ${range.from} already has ${range.to}. Give the older end first.`,
    );
  const files = (await diffTree(repo, [base.id], tip)).filter(
    (file) => names.length === 0 || names.some((name) => touches(file, name)),
  );
  return {
    ...changeIn(repo, `commits ${base.name}..${range.to}`, files),
    tip,
    revisions: [tip, `^${base.id}`],
  };
}

/** The changes under these paths. A named file that has none is taken whole. */
async function gatherPaths(cwd: string, paths: string[]): Promise<Change> {
  const [first = cwd, ...others] = new Set(paths.map((name) => locate(path.resolve(cwd, name)).folder));
  const repo = await requireRepository(first);
  for (const folder of others) {
    if ((await findRoot(folder)) === repo.root) continue;
    throw new UsageError(`${folder} is not in the repository ${repo.root}. Review one repository at a time.`);
  }
  // Seen from the project around a submodule, commits in it are uncommitted work until the project records them.
  const recorded = (await findRoot(cwd)) === repo.root ? undefined : await recordedCommit(repo);
  const names = namesOf(repo, cwd, paths);
  const changed = await diffWithNested(repo, recorded ? [recorded] : nextParents(repo), names);
  const unchanged = unmatched(names, changed);
  const isFile = (name: string) => statEntry(path.join(repo.root, name))?.isDirectory() === false;
  await requireUnchanged(
    repo,
    unchanged.filter((name) => !isFile(name)),
  );
  const whole = unchanged.flatMap((name) => wholeFile(repo.root, name));
  return changeIn(repo, paths.join(', '), [...changed, ...(await withoutFilteredText(repo.root, whole))]);
}

async function gatherPublished(
  cwd: string,
  { command, root, alongWith = [] }: Extract<Target, { kind: 'command' }>,
): Promise<Change> {
  const changes = await Promise.all(findPublications(command, cwd).map(publishedWithSubmodules));
  const [change, another] = onePerRepository(changes.filter((each) => !!each)).filter(
    (each) => !root || each.root === root,
  );
  if (!change) {
    throw new UsageError(
      'The command runs no `git commit`, `git push` or `gh pr create` in a git repository. Give one that does.',
    );
  }
  if (another)
    throw new UsageError('The command publishes from several repositories. Review one repository at a time.');
  if (alongWith.length > 0) {
    const earlier = await new History(await requireRepository(change.root)).changesOf(alongWith);
    const label = `${count(earlier.length, 'earlier commit')} and ${change.label}`;
    return { ...change, label, files: [...earlier.flat(), ...change.files] };
  }
  const own = change.files.filter(({ repository }) => !repository);
  return own.every(({ commit }) => commit) ? { ...change, tip: own.at(-1)?.commit } : change;
}

async function publishedWithSubmodules(publication: Publication): Promise<Change | undefined> {
  const change = await publishedChange(publication);
  if (!change) return undefined;
  // A submodule that several commits moved is listed once for each.
  const nested = new Map<string, FileChange>();
  for (const push of await submodulePushes(publication, change)) {
    const files = (await publishedWithSubmodules(push))?.files ?? [];
    for (const file of movedInto(nameIn(change.root, locate(push.cwd)), files))
      nested.set(`${file.commit ?? ''} ${file.path}`, file);
  }
  return { ...change, files: [...change.files, ...nested.values()] };
}

async function requireRepository(dir: string): Promise<Repository> {
  const repo = await openRepository(dir);
  if (repo) return repo;
  throw new UsageError(`${dir} is not in a git repository. Change to one, or create one with \`git init\`.`);
}

function changeIn({ root, gitDir }: Repository, label: string, files: FileChange[]): Change {
  return { root, gitDir, label, files };
}

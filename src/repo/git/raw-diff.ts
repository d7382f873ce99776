// The lists of changed files, for when git cannot print a patch. Listing needs trees, but no file's content.
import { presentObjects } from './missing-objects.ts';
import { gitIn, type Repository } from './repository.ts';
import { splitOutput } from './run.ts';
import { onGitError, salvage } from './salvage.ts';

/** Finding a rename with edits would read the files. */
export const RAW_FORMAT = ['--raw', '--no-abbrev', '--find-renames=100%'];

type TreePair = [from: string, to: string];
/** The `--raw` lines. Undefined if the files of the new version cannot even be listed. */
type Listing = string[] | undefined;

/** For each commit and parent, what differs. A parent whose tree is missing counts as empty. */
export async function listCommitEntries(
  repo: Repository,
  pairs: { id: string; parent?: string }[],
): Promise<Listing[]> {
  const trees = await presentTrees(
    repo,
    pairs.flatMap(({ id, parent }) => (parent ? [id, parent] : [id])),
  );
  const treePairs = pairs.flatMap(({ id, parent = '' }): TreePair[] => {
    const tree = trees.get(id);
    return tree ? [[trees.get(parent) ?? repo.emptyTree, tree]] : [];
  });
  const listings = await salvage<TreePair, Listing>(
    treePairs,
    (some) => listEntries(repo, some),
    ([, tree]) => listEntries(repo, [[repo.emptyTree, tree]]).catch(onGitError(() => [undefined])),
  );
  const next = listings.values();
  return pairs.map(({ id }) => (trees.has(id) ? next.next().value : undefined));
}

/** The top tree of each commit, where the repository has it. */
async function presentTrees(repo: Repository, commits: string[]): Promise<Map<string, string>> {
  const lines = await salvage([...new Set(commits)], async (some) => {
    const args = ['rev-list', '--no-walk', '--format=%H %T', '--stdin'];
    return splitOutput(await gitIn(repo, args, { input: `${some.join('\n')}\n` }));
  });
  const trees = lines
    .filter((line) => !line.startsWith('commit '))
    .map((line) => line.split(' ') as [commit: string, tree: string]);
  const ids = trees.map(([, tree]) => tree);
  const present = new Set([repo.emptyTree, ...(await presentObjects(repo.root, ids, repo.env))]);
  return new Map(trees.filter(([, tree]) => present.has(tree)));
}

async function listEntries(repo: Repository, pairs: TreePair[]): Promise<Listing[]> {
  const input = pairs.map((pair) => `${pair.join(' ')}\n`).join('');
  const output = await gitIn(repo, ['diff-tree', ...RAW_FORMAT, '-r', '--stdin'], { input });
  const listings = new Map<string, string[]>();
  let entries: string[] = [];
  for (const line of splitOutput(output)) {
    if (line.startsWith(':')) entries.push(line);
    else listings.set(line, (entries = []));
  }
  return pairs.map((pair) => listings.get(pair.join(' ')));
}

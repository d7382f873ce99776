import type { FileChange } from './change.ts';
import { decodeHunks, revealText } from './hidden-text.ts';
import { MAX_FILE_BYTES } from './limits.ts';
import { withoutInherited } from './merge.ts';
import { MISSING_CONTENT } from './missing-objects.ts';
import { type Comparison, readComparisons } from './patch.ts';
import { listCommitEntries, RAW_FORMAT } from './raw-diff.ts';
import { gitIn, type Repository } from './repository.ts';
import { splitOutput } from './run.ts';
import { onGitError } from './salvage.ts';

export interface Commit {
  id: string;
  parents: string[];
}

const FORMAT = ['--raw', '--no-abbrev', '--find-renames'];
const KIND_BY_MODE: Partial<Record<string, FileChange['kind']>> = { 120000: 'symlink', 160000: 'submodule' };
const STATUS_BY_LETTER: Partial<Record<string, FileChange['status']>> = { A: 'added', D: 'deleted' };
const ESCAPES: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** What the index adds to all of `parents`. Files still in conflict have no staged version and are left out. */
export async function diffIndex(
  repo: Repository,
  parents: string[],
  pathspecs: string[] = [],
): Promise<FileChange[]> {
  const flags = ['--cached', '--ita-invisible-in-index', '--diff-filter=u'];
  return diffAgainst(repo, parents, (parent, format) => [
    'diff-index',
    ...format,
    ...flags,
    parent,
    '--',
    ...pathspecs,
  ]);
}

/** What a tree adds to all of `parents`. */
export function diffTree(repo: Repository, parents: string[], tree: string): Promise<FileChange[]> {
  return diffAgainst(repo, parents, (parent, format) => ['diff-tree', ...format, '-r', parent, tree, '--']);
}

/** What each commit adds to its parents, from one git process. */
export async function diffCommits(repo: Repository, commits: Commit[]): Promise<FileChange[][]> {
  const pairs = commits.map(({ id, parents }): { id: string; parent?: string }[] =>
    parents.length > 0 ? parents.map((parent) => ({ id, parent })) : [{ id }],
  );
  const input = pairs
    .flat()
    .map(({ id, parent }) => (parent ? `${id} ${parent}\n` : `${id}\n`))
    .join('');
  const args = [...FORMAT, '-r', '--stdin', '--root', '--always'];
  const diffs = await compare(repo, ['diff-tree', ...args], input).catch(
    onGitError(async () => compareBlobs(repo, await listCommitEntries(repo, pairs.flat()))),
  );
  let next = 0;
  return pairs.map(({ length }) => withoutInherited(diffs.slice(next, (next += length))));
}

/** The commits that `revisions` select, as `git rev-list` reads them, oldest first. */
export async function listCommits(repo: Repository, revisions: string[]): Promise<Commit[]> {
  const args = ['rev-list', '--parents', '--topo-order', '--reverse', '--stdin'];
  const output = await gitIn(repo, args, { input: revisions.map((revision) => `${revision}\n`).join('') });
  return splitOutput(output).map((line) => {
    const [id = '', ...parents] = line.split(' ');
    return { id, parents };
  });
}

export async function readCommit(repo: Repository, id: string): Promise<Commit> {
  return { id, parents: splitOutput(await gitIn(repo, ['rev-parse', `${id}^@`])) };
}

async function diffAgainst(
  repo: Repository,
  parents: string[],
  argsFor: (parent: string, format: string[]) => [string, ...string[]],
): Promise<FileChange[]> {
  const bases = parents.length > 0 ? parents : [repo.emptyTree];
  const list = async (base: string) => splitOutput(await gitIn(repo, argsFor(base, RAW_FORMAT)));
  // A base whose tree is missing counts as empty.
  const recover = async (base: string) =>
    compareBlobs(repo, [await list(base).catch(onGitError(() => list(repo.emptyTree)))]);
  const diffs = await Promise.all(
    bases.map((base) => compare(repo, argsFor(base, FORMAT)).catch(onGitError(() => recover(base)))),
  );
  return withoutInherited(diffs.map((diff) => diff.flat()));
}

async function compare(
  repo: Repository,
  args: [string, ...string[]],
  input?: string,
): Promise<FileChange[][]> {
  // Git calls a file beyond this size binary without loading it.
  const env = { ...repo.env, GIT_CONFIG_PARAMETERS: `'core.bigFileThreshold=${MAX_FILE_BYTES}'` };
  const comparisons = await readComparisons(repo.root, args, { env, input });
  const diffs = comparisons.map(({ entries, patches }) => entries.map((entry) => parseEntry(entry, patches)));
  await decodeHunks(repo, diffs.flat());
  await revealText(
    repo,
    diffs.flat().filter((file) => file.kind === 'binary'),
  );
  return diffs;
}

/** Git gives up a whole diff for one object that it lacks. This compares the listed files from the blobs that exist. */
async function compareBlobs(repo: Repository, listings: (string[] | undefined)[]): Promise<FileChange[][]> {
  const diffs = listings.map((entries) => entries?.map((entry) => parseEntry(entry, new Map())));
  await revealText(
    repo,
    diffs
      .flatMap((diff) => diff ?? [])
      .filter(({ kind, blob, oldBlob }) => kind === 'text' && blob !== oldBlob),
  );
  return diffs.map(
    (diff) =>
      diff ?? [{ path: '.', status: 'modified', kind: 'unreadable', unread: MISSING_CONTENT, hunks: [] }],
  );
}

/** An entry reads `:oldMode newMode oldBlob newBlob status<tab>name`, with a second name after a rename. */
function parseEntry(entry: string, patches: Comparison['patches']): FileChange {
  const [fields = '', oldName = '', newName = oldName] = entry.slice(1).split('\t');
  const [oldMode = '', newMode = '', oldBlob, blob, letter = ''] = fields.split(' ');
  const status = STATUS_BY_LETTER[letter] ?? 'modified';
  const linkKind = KIND_BY_MODE[status === 'deleted' ? oldMode : newMode];
  const patch = linkKind ? undefined : patches.get(`${oldName} ${newName}`);
  return {
    path: unquote(newName),
    ...(oldName !== newName && { renamedFrom: unquote(oldName) }),
    status,
    kind: linkKind ?? patch?.kind ?? 'text',
    ...(status !== 'deleted' && { blob }),
    ...(status !== 'added' && { oldBlob }),
    hunks: patch?.hunks ?? [],
  };
}

function unquote(name: string): string {
  if (!name.startsWith('"')) return name;
  return name
    .slice(1, -1)
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
}

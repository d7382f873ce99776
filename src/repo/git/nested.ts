// Work inside submodules and nested repositories, which git's own diff passes over.
import fs from 'node:fs';
import path from 'node:path';
import type { Change, FileChange } from './change.ts';
import { diffTree } from './diff.ts';
import { isUnder } from './location.ts';
import { gitIn, nextParents, openRepository, type Repository, resolveCommit } from './repository.ts';
import { splitOutput } from './run.ts';
import { diffWorkingTree } from './working-tree.ts';

const GITLINK_MODE = '160000 ';
const NOT_CHECKED_OUT = {
  reason: 'a submodule that is not checked out',
  remedy: 'Run `git submodule update --init --recursive`.',
};

/** What the work tree adds to `parents`, nested work included. `names` narrow it. */
export async function diffWithNested(
  repo: Repository,
  parents: string[],
  names: string[] = [],
): Promise<FileChange[]> {
  const linked = splitOutput(await gitIn(repo, ['ls-files', '--stage', '-z']), '\0').flatMap((entry) =>
    entry.startsWith(GITLINK_MODE) ? entry.slice(entry.indexOf('\t') + 1) : [],
  );
  const outerNames = names.map((name) => linked.find((link) => isUnder(name, link)) ?? name);
  const own = await diffWorkingTree(repo, parents, outerNames);
  const changed = new Map(own.filter(isLink).map((link) => [link.path, link]));
  const selected = linked.filter(
    (link) => names.length === 0 || outerNames.some((name) => isUnder(link, name)),
  );

  const files = [own.filter((file) => !isLink(file))];
  for (const folder of new Set([...selected, ...changed.keys()])) {
    const link = changed.get(folder);
    const nested = await openNested(repo.root, folder);
    if (!nested) {
      if (link) files.push([{ ...link, unread: NOT_CHECKED_OUT }]);
    } else if (nested.objectsDir === repo.objectsDir) {
      // A linked worktree holds another checkout's work. Only a link to it that was staged belongs to this one.
      if (link?.blob) files.push([link]);
    } else {
      const isUntracked = link !== undefined && !linked.includes(folder);
      const unread = await (isUntracked
        ? unpublishedCommits(nested)
        : missingCommit(nested, [link?.oldBlob]));
      const start = link?.blob && !unread ? [link.oldBlob ?? nested.emptyTree] : nextParents(nested);
      const inner = names.some((name) => isUnder(folder, name))
        ? []
        : names.filter((name) => isUnder(name, folder)).map((name) => name.slice(folder.length + 1));
      if (link) files.push([{ ...link, ...(unread && { unread }) }]);
      files.push(movedInto(folder, await diffWithNested(nested, start, inner)));
    }
  }
  return files.flat();
}

/** Adds what changed between the two commits of each submodule that moved, or marks the submodule as unread. */
export async function withSubmoduleCommits(change: Change): Promise<Change> {
  return { ...change, files: await followLinks(change.root, change.files) };
}

/** A nested repository's files, as the repository around it names them. */
export function movedInto(folder: string, files: FileChange[]): FileChange[] {
  return files.map((file) => ({
    ...file,
    path: `${folder}/${file.path}`,
    ...(file.renamedFrom && { renamedFrom: `${folder}/${file.renamedFrom}` }),
    repository: path.posix.join(folder, file.repository ?? ''),
  }));
}

/** The commit that the superproject's HEAD records for `repo`, if it is a submodule and has that commit. */
export async function recordedCommit(repo: Repository): Promise<string | undefined> {
  const [folder] = splitOutput(await gitIn(repo, ['rev-parse', '--show-superproject-working-tree']));
  const outer = folder && (await openRepository(folder));
  if (!outer) return undefined;
  const name = path.relative(outer.root, repo.root).replaceAll(path.sep, '/');
  const id = await gitIn(outer, ['rev-parse', '--verify', '--quiet', `HEAD:${name}`], { okCodes: [1, 128] });
  return id ? resolveCommit(repo, id.trim()) : undefined;
}

async function followLinks(root: string, files: FileChange[]): Promise<FileChange[]> {
  const isRead = (link: FileChange) => files.some(({ repository }) => repository === link.path);
  const followed = [];
  for (const file of files)
    followed.push(isLink(file) && !isRead(file) ? await followLink(root, file) : [file]);
  return followed.flat();
}

async function followLink(root: string, link: FileChange): Promise<FileChange[]> {
  const { blob, oldBlob, commit } = link;
  if (!blob) return [link];
  const nested = await openNested(root, link.path);
  if (!nested) return [{ ...link, unread: NOT_CHECKED_OUT }];
  const unread = await missingCommit(nested, [oldBlob, blob]);
  if (unread) return [{ ...link, unread }];
  const files = await followLinks(nested.root, await diffTree(nested, oldBlob ? [oldBlob] : [], blob));
  return [link, ...movedInto(link.path, files).map((file) => ({ ...file, ...(commit && { commit }) }))];
}

async function openNested(root: string, name: string): Promise<Repository | undefined> {
  const folder = path.join(root, name);
  const nested = fs.existsSync(path.join(folder, '.git')) ? await openRepository(folder) : undefined;
  // A link in its place may lead anywhere, even back here.
  return nested && path.resolve(nested.root) === folder ? nested : undefined;
}

async function missingCommit(nested: Repository, ids: (string | undefined)[]): Promise<FileChange['unread']> {
  for (const id of ids) {
    if (!id || (await resolveCommit(nested, id))) continue;
    return {
      reason: `a submodule that lacks commit ${id.slice(0, 7)}`,
      remedy: 'Run `git fetch` in it, with `--unshallow` if it is shallow.',
    };
  }
  return undefined;
}

/** A clone of somebody else's work is no part of the change. Commits that were made in it are. */
async function unpublishedCommits(nested: Repository): Promise<FileChange['unread']> {
  if (!nested.head || !(await gitIn(nested, ['rev-list', '-1', nested.head, '--not', '--remotes'])))
    return undefined;
  return {
    reason: 'an untracked repository whose commits were not read',
    remedy: 'Review it from its own folder, add it as a submodule, or have git ignore it.',
  };
}

function isLink({ kind, status }: FileChange): boolean {
  return kind === 'submodule' && status !== 'deleted';
}

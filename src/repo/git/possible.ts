import fs from 'node:fs';
import path from 'node:path';
import type { Publication } from '../shell/publications.ts';
import type { OpaqueStep } from '../shell/steps.ts';
import type { Change } from './change.ts';
import { diffIndex } from './diff.ts';
import { History } from './history.ts';
import { nextParents, openRepository } from './repository.ts';
import { git } from './run.ts';
import { diffWorkingTree } from './working-tree.ts';

// What a push could carry beyond what the rehearsal predicts.

/** The steps before a push whose result the rehearsal does not know. Written files matter only once committed. */
export function opaqueStepsBefore({ operation, before }: Publication): OpaqueStep[] {
  if (operation === 'commit') return [];
  const lastCommit = before.findLastIndex(({ kind }) => kind === 'commit');
  return before.flatMap((step, index) => {
    if (step.kind !== 'opaque') return [];
    if (step.changes !== 'files' || index < lastCommit) return step;
    return step.name.startsWith('git ') ? [] : { ...step, changes: 'unknown' };
  });
}

/** The steps before a commit that may add to it, of which the rehearsal knows nothing. */
export function writersBefore({ operation, before }: Publication): OpaqueStep[] {
  if (operation !== 'commit') return [];
  return before.flatMap((step) => (step.kind === 'opaque' && step.changes !== 'unknown' ? step : []));
}

/**
 * All that a publication could take from its repository: uncommitted work and, for a push, the commits on HEAD that no
 * remote has. With `everyBranch`, also those of the other branches and the stash.
 */
export async function possibleChange(
  { operation, cwd, env }: Publication,
  everyBranch: boolean,
): Promise<Change | undefined> {
  const repo = await openRepository(cwd, env);
  if (!repo) return undefined;
  const files = await Promise.all([
    diffIndex(repo, nextParents(repo)),
    diffWorkingTree(repo, nextParents(repo)),
    operation === 'commit' ? [] : unpublished(new History(repo), everyBranch),
  ]);
  return { root: repo.root, gitDir: repo.gitDir, label: 'unpublished work', files: files.flat() };
}

/** The pushes that git starts in submodules, for `--recurse-submodules` or the config that stands for it. */
export async function submodulePushes(publication: Publication, change: Change): Promise<Publication[]> {
  const links = change.files.filter(
    (file) => file.kind === 'submodule' && fs.existsSync(path.join(change.root, file.path, '.git')),
  );
  if (publication.operation !== 'push' || links.length === 0) return [];
  const configured = () =>
    git(change.root, ['config', '--get-regexp', String.raw`^(push\.recursesubmodules|submodule\.recurse)$`], {
      okCodes: [1],
    });
  if (!/on-demand|only|true/.test(publication.submodules ?? (await configured()))) return [];
  return links.map((link) => ({
    ...publication,
    cwd: path.join(change.root, link.path),
    env: {},
    remote: undefined,
    sources: ['HEAD', link.blob ?? 'HEAD'],
  }));
}

async function unpublished(history: History, everyBranch: boolean): Promise<Change['files']> {
  const revisions = [...(await history.refs())].flatMap(([name, id]) => {
    if (name.startsWith('refs/remotes/')) return `^${id}`;
    return everyBranch && /^refs\/(heads\/|stash$)/.test(name) ? id : [];
  });
  return (await history.changesIn([...(history.head ? [history.head] : []), ...revisions])).flat();
}

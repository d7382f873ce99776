import fs from 'node:fs';
import path from 'node:path';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { count } from '../../base/text/plain.ts';
import type { Publication } from '../shell/publications.ts';
import type { Step } from '../shell/steps.ts';
import { type Change, fileChangeId } from './change.ts';
import { diffIndex } from './diff.ts';
import { isInside, locate } from './location.ts';
import { proposedRevisions, pushedRevisions } from './outgoing.ts';
import { Rehearsal } from './rehearsal.ts';
import { nextParents, openForPush, openRepository, type Repository } from './repository.ts';
import { git } from './run.ts';
import { scratchCopy } from './scratch.ts';

const COMMIT_LABEL = 'changes to be committed';

export function onePerRepository(changes: Change[]): Change[] {
  const byRoot = new Map<string, Change>();
  for (const change of changes) {
    const earlier = byRoot.get(change.root);
    byRoot.set(change.root, earlier ? combine(earlier, change) : change);
  }
  return [...byRoot.values()];
}

/**
 * What a commit, push or pull request would publish, worked out before its script runs and without
 * writing to the repository. Undefined outside a repository.
 */
export async function publishedChange(publication: Publication): Promise<Change | undefined> {
  const newRoot = rootToBeCreated(publication);
  if (newRoot) return publishedFromNewRepository(publication, newRoot);

  const open = publication.operation === 'push' ? openForPush : openRepository;
  const repo = await open(publication.cwd, publication.env);
  if (!repo) return undefined;
  const { root, gitDir } = repo;
  const steps = await stepsIn(repo, publication);
  if (steps.length === 0 && commitsIndexAsItIs(publication)) {
    return { root, gitDir, label: COMMIT_LABEL, files: await diffIndex(repo, nextParents(repo)) };
  }
  return { root, gitDir, ...(await rehearse(repo, steps, publication)) };
}

/** In `git commit && git push`, both operations publish the new commit. */
function combine(first: Change, second: Change): Change {
  const files = new Map(
    [...first.files, ...second.files].map((file) => [`${file.commit ?? ''} ${fileChangeId(file)}`, file]),
  );
  const label = first.label === second.label ? first.label : `${first.label}, then ${second.label}`;
  return { ...first, label, files: [...files.values()] };
}

function commitsIndexAsItIs(publication: Publication): boolean {
  return publication.operation === 'commit' && !publication.amend && publication.pathspecs.length === 0;
}

function rehearse(
  repo: Repository,
  steps: Step[],
  publication: Publication,
): Promise<Pick<Change, 'label' | 'files'>> {
  return withTemporaryDir(async (dir) => {
    const rehearsal = new Rehearsal(await scratchCopy(repo, dir));
    for (const step of steps) await rehearsal.play(step);
    if (publication.operation === 'commit') {
      return { label: COMMIT_LABEL, files: (await rehearsal.prepareCommit(publication)).files };
    }

    const { history } = rehearsal;
    const revisions =
      publication.operation === 'push'
        ? await pushedRevisions(history, publication)
        : await proposedRevisions(history, publication);
    const commits = await history.changesIn(revisions);
    return { label: count(commits.length, 'outgoing commit'), files: commits.flat() };
  });
}

/** Leaves out what the script does to other repositories. */
async function stepsIn(repo: Repository, { before, cwd, env }: Publication): Promise<Step[]> {
  const indexByPlace = new Map<string, string | undefined>([
    [JSON.stringify([cwd, env]), repo.env.GIT_INDEX_FILE],
  ]);
  const steps = [];
  for (const step of before) {
    if (step.kind === 'opaque') continue;
    if ('cwd' in step) {
      const place = JSON.stringify([step.cwd, step.env]);
      if (!indexByPlace.has(place)) {
        indexByPlace.set(place, (await openRepository(step.cwd, step.env))?.env.GIT_INDEX_FILE);
      }
      if (indexByPlace.get(place) !== repo.env.GIT_INDEX_FILE) continue;
    }
    steps.push(step);
  }
  return steps;
}

/** The folder around the publication that an earlier `git init` turns into a repository. */
function rootToBeCreated({ before, cwd }: Publication): string | undefined {
  return before
    .flatMap((step) => (step.kind === 'init' ? locate(path.resolve(step.cwd, step.folder)).absolute : []))
    .findLast((root) => isInside(root, locate(cwd)) && !fs.existsSync(path.join(root, '.git')));
}

function publishedFromNewRepository(publication: Publication, root: string): Promise<Change | undefined> {
  return withTemporaryDir(async (gitDir) => {
    await git(gitDir, ['init', '--bare', '--template=']);
    const repo = await openRepository(publication.cwd, { GIT_DIR: gitDir, GIT_WORK_TREE: root });
    if (!repo) return undefined;
    const steps = publication.before.filter(
      (step) => !('cwd' in step) || (fs.existsSync(step.cwd) && isInside(root, locate(step.cwd))),
    );
    const { label, files } = await rehearse(repo, steps, publication);
    // The objects go with the temporary repository.
    return { root, label, files: files.map((file) => ({ ...file, blob: undefined })) };
  });
}

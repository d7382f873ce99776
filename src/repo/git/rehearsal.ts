import path from 'node:path';
import type { CommitPlan, Step } from '../shell/steps.ts';
import type { FileChange } from './change.ts';
import { readCommit } from './diff.ts';
import { History } from './history.ts';
import type { Paths } from './index-entries.ts';
import type { Repository } from './repository.ts';
import { GitError } from './run.ts';
import { Staging } from './staging.ts';

type CommitStep = CommitPlan & { cwd: string };

/** Git errors that the real command will get too. After a `;`, the script goes on without that step. */
const BAD_STEP = /outside repository|pathspec|unmerged/i;

/** Plays a script's steps on a scratch copy of the repository, to learn what it will commit. */
export class Rehearsal {
  readonly history: History;
  private readonly staging: Staging;
  /** The commit that the index is based on. A branch switch leaves it, since the files on disk are not switched. */
  private base: string | undefined;
  private mergeHeads: string[];

  constructor(private readonly scratch: Repository) {
    this.history = new History(scratch);
    this.staging = new Staging(scratch);
    this.base = scratch.head;
    this.mergeHeads = scratch.mergeHeads;
  }

  async play(step: Step): Promise<void> {
    try {
      await this.apply(step);
    } catch (error) {
      if (!(error instanceof GitError && BAD_STEP.test(error.message))) throw error;
    }
  }

  /** What this commit would add now, and its tree if that is not simply the index. */
  async prepareCommit(step: CommitStep): Promise<{ files: FileChange[]; tree: string | undefined }> {
    const { staging } = this;
    if (step.pathspecs.length > 0) await staging.add({ ...step, reach: 'tracked' });
    const tree = step.only
      ? await staging.writePartialTree(this.base ?? this.scratch.emptyTree, step)
      : undefined;
    return { files: await staging.commit(await this.parentsAfter(this.base, step), tree), tree };
  }

  private async apply(step: Step): Promise<void> {
    const { history, staging } = this;
    switch (step.kind) {
      case 'write':
        staging.write(step.path, step.text, step.append);
        return;
      case 'copy':
        staging.copy(step.source, step.destination, step.append);
        return;
      case 'add':
        return staging.add(step);
      case 'remove':
        return staging.remove(step, step.keepFiles);
      case 'move':
        for (const source of step.sources) {
          await staging.move(path.resolve(step.cwd, source), path.resolve(step.cwd, step.destination));
        }
        return;
      case 'restore':
        return this.restore(step.source, step);
      case 'reset':
        return this.reset(step);
      case 'commit':
        return this.commit(step);
      case 'switch':
        return history.switchTo(step.branch, step.start);
      case 'merge':
        for (const ref of step.refs) await history.merge(ref);
        return;
      case 'set-ref':
        return history.setRef(step.name, step.target);
      case 'init':
      case 'opaque':
        return;
    }
  }

  private async commit(step: CommitStep): Promise<void> {
    const { files, tree } = await this.prepareCommit(step);
    const parents = await this.parentsAfter(this.history.head, step);
    await this.history.commit(tree ?? (await this.staging.writeTree()), parents, files);
    this.base = this.history.head;
    this.mergeHeads = [];
  }

  private async parentsAfter(tip: string | undefined, { amend }: CommitPlan): Promise<string[]> {
    if (!tip) return [];
    return amend ? (await readCommit(this.scratch, tip)).parents : [tip, ...this.mergeHeads];
  }

  private async restore(source: string, paths: Paths): Promise<void> {
    const tree = await this.resolveSource(source);
    if (tree) await this.staging.restore(tree, paths);
  }

  private async reset({ cwd, target, pathspecs, keepIndex }: Step & { kind: 'reset' }): Promise<void> {
    const tree = await this.resolveSource(target);
    if (!tree) return this.restore('HEAD', { cwd, pathspecs: [target, ...pathspecs] });
    if (!keepIndex) await this.staging.restore(tree, { cwd, pathspecs });
    if (pathspecs.length > 0) return;
    this.mergeHeads = [];
    if (target === 'HEAD') return;
    this.base = tree;
    await this.history.moveHead(tree);
  }

  private async resolveSource(revision: string): Promise<string | undefined> {
    return revision === 'HEAD' ? (this.base ?? this.scratch.emptyTree) : this.history.resolve(revision);
  }
}

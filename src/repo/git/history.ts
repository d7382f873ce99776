import type { FileChange } from './change.ts';
import { type Commit, diffCommits, listCommits } from './diff.ts';
import { gitIn, type Repository, resolveCommit } from './repository.ts';
import { splitOutput } from './run.ts';

const IDENTITY = {
  GIT_AUTHOR_NAME: 'Sidecar',
  GIT_AUTHOR_EMAIL: 'sidecar@localhost',
  GIT_COMMITTER_NAME: 'Sidecar',
  GIT_COMMITTER_EMAIL: 'sidecar@localhost',
};

/** Commits and refs as a script will leave them. New commits go to a scratch copy, and refs move only in memory. */
export class History {
  head: string | undefined;
  private switchedTo: string | undefined;
  private readonly movedRefs = new Map<string, string>();
  private readonly newCommits = new Map<string, FileChange[]>();

  constructor(readonly repo: Repository) {
    this.head = repo.head;
  }

  /** Empty when HEAD is detached. */
  async branch(): Promise<string> {
    const ask = () => gitIn(this.repo, ['symbolic-ref', '--quiet', 'HEAD'], { okCodes: [1] });
    return this.switchedTo ?? (await ask()).trim().replace('refs/heads/', '');
  }

  async resolve(revision: string): Promise<string | undefined> {
    const [, name = '', suffix = ''] = /^([^~^]*)(.*)$/s.exec(revision) ?? [];
    const moved =
      name === 'HEAD' || name === '@'
        ? this.head
        : ['', 'refs/tags/', 'refs/heads/'].map((prefix) => this.movedRefs.get(prefix + name)).find(Boolean);
    return moved && !suffix ? moved : resolveCommit(this.repo, (moved ?? name) + suffix);
  }

  /** Where each ref points, by its full name. */
  async refs(): Promise<Map<string, string>> {
    const output = await gitIn(this.repo, ['for-each-ref', '--format=%(refname) %(objectname)']);
    const stored = splitOutput(output).map((line) => line.split(' ') as [string, string]);
    return new Map([...stored, ...this.movedRefs]);
  }

  async commit(tree: string, parents: string[], files: FileChange[]): Promise<void> {
    const args = ['commit-tree', '--no-gpg-sign', ...parents.flatMap((parent) => ['-p', parent]), tree];
    const id = (await gitIn(this.repo, args, { env: IDENTITY, input: String(this.newCommits.size) })).trim();
    this.newCommits.set(id, files);
    await this.moveHead(id);
  }

  async moveHead(commit: string): Promise<void> {
    this.head = commit;
    this.movedRefs.set(`refs/heads/${await this.branch()}`, commit);
  }

  /** `git checkout NAME` may also mean a file, and then nothing happens here. */
  async switchTo(branch: string, start: string): Promise<void> {
    const commit = await this.resolve(start === '-' ? '@{-1}' : start);
    if (!commit) return;
    this.switchedTo = branch;
    await this.moveHead(commit);
  }

  /** Only the ancestry matters: a merge without conflicts adds no lines of its own. */
  async merge(ref: string): Promise<void> {
    const other = await this.resolve(ref);
    if (this.head && other) await this.commit(`${this.head}^{tree}`, [this.head, other], []);
  }

  async setRef(name: string, target: string): Promise<void> {
    const commit = await this.resolve(target);
    if (commit) this.movedRefs.set(name, commit);
  }

  /** What each of the selected commits adds, oldest first. Those that are yet to be made have no id to show. */
  async changesIn(revisions: string[]): Promise<FileChange[][]> {
    return this.diff(await listCommits(this.repo, revisions));
  }

  /** What exactly these commits add, without their ancestors. */
  async changesOf(ids: string[]): Promise<FileChange[][]> {
    if (ids.length === 0) return [];
    const args = ['rev-list', '--parents', '--no-walk=unsorted', '--stdin'];
    const lines = splitOutput(await gitIn(this.repo, args, { input: `${ids.join('\n')}\n` }));
    return this.diff(lines.map((line) => line.split(' ')).map(([id = '', ...parents]) => ({ id, parents })));
  }

  private async diff(commits: Commit[]): Promise<FileChange[][]> {
    const stored = commits.filter(({ id }) => !this.newCommits.has(id));
    const diffs = await diffCommits(this.repo, stored);
    return [
      ...stored.map(({ id }, index) => (diffs[index] ?? []).map((file) => ({ ...file, commit: id }))),
      ...commits.map(({ id }) => this.newCommits.get(id)).filter((files) => files !== undefined),
    ];
  }
}

import { UsageError } from '../../base/errors.ts';
import { openRepository, type Repository, resolveCommit } from '../../repo/git/repository.ts';
import type { Version } from './define.ts';

export async function requireRepository(root: string): Promise<Repository> {
  const repo = await openRepository(root);
  if (!repo) throw new UsageError('This project is not a git repository. Use read_file, grep or list_files.');
  return repo;
}

/**
 * Git is only ever handed the commit's id, so the model's text cannot be an option or name a blob (`HEAD:.env`). While a
 * commit is reviewed, `HEAD` means that commit.
 */
export async function requireCommit(repo: Repository, ref: string, version?: Version): Promise<string> {
  const name = version?.kind === 'commit' ? ref.replace(/^(HEAD|@)(?=$|[~^])/, () => version.id) : ref;
  const id = /[:\0]|\.\./.test(ref) ? undefined : await resolveCommit(repo, name);
  if (!id)
    throw new UsageError(`"${ref}" is not a commit. Give one branch, tag or id, such as main or HEAD~2.`);
  return id;
}

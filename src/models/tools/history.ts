import { UsageError } from '../../base/errors.ts';
import { openRepository, type Repository, resolveCommit } from '../../repo/git/repository.ts';

export async function requireRepository(root: string): Promise<Repository> {
  const repo = await openRepository(root);
  if (!repo) throw new UsageError('This project is not a git repository. Use read_file, grep or list_files.');
  return repo;
}

/** Git is only ever handed the commit's id, so the model's text cannot be an option or name a blob (`HEAD:.env`). */
export async function requireCommit(repo: Repository, ref: string): Promise<string> {
  const id = /[:\0]|\.\./.test(ref) ? undefined : await resolveCommit(repo, ref);
  if (!id)
    throw new UsageError(`"${ref}" is not a commit. Give one branch, tag or id, such as main or HEAD~2.`);
  return id;
}

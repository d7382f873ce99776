import { gitIn, type Repository } from '../../repo/git/repository.ts';
import { GitError } from '../../repo/git/run.ts';
import { redact } from '../../repo/secrets/redact.ts';
import { patchFile, readPatchRecord } from './store.ts';

/** `present`: the files had the changes already. */
export type ApplyResult = { outcome: 'applied' | 'present' } | { outcome: 'conflict'; reason: string };

export async function applyPatch(
  repo: Repository,
  taskId: string,
  flags: string[] = [],
): Promise<ApplyResult> {
  const record = readPatchRecord(taskId);
  if (!record?.files.length) return { outcome: 'present' };
  const tryApply = (...args: string[]) =>
    gitIn(repo, ['apply', '--whitespace=nowarn', ...args, patchFile(taskId)]).then(
      () => undefined,
      (error: unknown) => {
        if (error instanceof GitError) return error.message;
        throw error;
      },
    );
  const isPresent = async () => (await tryApply('--reverse', '--check')) === undefined;

  // In repetitive code a patch can fit a second time.
  if (record.applied && (await isPresent())) return { outcome: 'present' };
  const reason = await tryApply(...flags);
  if (reason === undefined) return { outcome: 'applied' };
  return (await isPresent()) ? { outcome: 'present' } : { outcome: 'conflict', reason: await redact(reason) };
}

import type { FileChange } from './change.ts';
import { git, type GitOptions, splitOutput } from './run.ts';
import { salvage } from './salvage.ts';

export const MISSING_CONTENT: NonNullable<FileChange['unread']> = {
  reason: 'its content is not in this partial clone, or is damaged',
  remedy: 'Download it with `git fetch --refetch --no-filter`, or look for damage with `git fsck`.',
};

/** Which of these blobs or trees the repository has. In a partial clone, `cat-file` dies at the first that it lacks. */
export async function presentObjects(cwd: string, ids: string[], env: GitOptions['env']): Promise<string[]> {
  const flags = ['--objects', '--no-object-names', '--filter=tree:0', '--missing=allow-any'];
  return salvage([...new Set(ids)], async (some) => {
    const input = `${some.join('\n')}\n`;
    return splitOutput(await git(cwd, ['rev-list', ...flags, '--ignore-missing', '--stdin'], { env, input }));
  });
}

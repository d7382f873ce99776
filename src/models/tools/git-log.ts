import * as z from 'zod';
import { git } from '../../repo/git/run.ts';
import { defineTool } from './define.ts';
import { requireCommit, requireRepository } from './history.ts';
import { page, PAGE_INPUT, redactedLines, wholeNumber } from './page.ts';
import { literalPathspec, nameInScope } from './paths.ts';

const DEFAULT_COMMITS = 30;
const MAX_COMMITS = 2000;

export const gitLog = defineTool({
  description: `List up to ${MAX_COMMITS} commits, newest first, one a line: id, date, author, subject. git_diff shows what one changed.`,
  input: z.object({
    ref: z.string().optional().describe('The commit or branch to start from. Default: HEAD.'),
    path: z.string().optional().describe('Only commits that changed this file or folder.'),
    ...PAGE_INPUT,
  }),
  async run({ ref, path, offset, limit }, { root, version, signal }) {
    const repo = await requireRepository(root);
    const start =
      ref || version?.kind === 'commit' ? await requireCommit(repo, ref || 'HEAD', version) : repo.head;
    if (!start) return 'No commits.';

    const scope = nameInScope({ root, version }, path);
    // Any pathspec, even for everything, makes git drop merges and empty commits.
    const pathspecs = scope === '.' && root === repo.root ? [] : [literalPathspec(scope)];
    const args = ['log', '--format=%h %as %an: %s', `--max-count=${MAX_COMMITS}`, start, '--', ...pathspecs];
    const lines = await redactedLines(await git(root, args, { signal }));
    return lines.length === 0
      ? 'No commits.'
      : page(lines, { offset, limit: wholeNumber(limit, DEFAULT_COMMITS) });
  },
});

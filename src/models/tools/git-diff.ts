import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { count } from '../../base/text/plain.ts';
import { filtersUnder } from '../../repo/git/filters.ts';
import { MAX_FILE_BYTES } from '../../repo/git/limits.ts';
import type { Repository } from '../../repo/git/repository.ts';
import { git, splitOutput, streamGit } from '../../repo/git/run.ts';
import { isSecretFile } from '../../repo/secrets/files.ts';
import { defineTool, type ToolContext, type Version } from './define.ts';
import { requireCommit, requireRepository } from './history.ts';
import { page, PAGE_INPUT, redactedLines } from './page.ts';
import { literalPathspec, nameInScope } from './paths.ts';

const INPUT = z.object({
  base: z.string().optional().describe('The commit or branch to compare with. Default: HEAD.'),
  commit: z
    .string()
    .optional()
    .describe('Show what this commit changed; with base, all changes from base to it.'),
  staged: z.boolean().optional().describe('Compare the staged files rather than the working tree.'),
  path: z.string().optional().describe('Only this file or folder.'),
  ...PAGE_INPUT,
});

/** After its line numbers, a hunk header quotes an earlier line of the file, which may be the end of a key. */
const HUNK_QUOTE = /(?<=^@@ [-+\d, ]+ @@).+/gm;

export const gitDiff = defineTool({
  description:
    'Show changes as a unified diff: by default the uncommitted ones. Untracked files are not included.',
  input: INPUT,
  async run(given, context) {
    const { root, version, signal } = context;
    const input = inVersion(given, version);
    const command = [...(await comparison(await requireRepository(root), input, version)), '--relative'];
    const scope = ['--', literalPathspec(nameInScope(context, input.path))];

    const names = await git(root, [...command, '--name-only', '--no-renames', '-z', ...scope], { signal });
    const changed = splitOutput(names, '\0');
    // Commits and the index hold only what a filter has made of a file.
    const filters = await filtersUnder(root, input.commit || input.staged ? [] : changed);
    const hidden = changed.filter((file) => isSecretFile(file) || filters.has(file));
    const exclusions = hidden.map((file) => `:(exclude,literal)${file}`);
    const patch = await readPatch(context, [...command, ...scope, ...exclusions]);

    const lines = await redactedLines(patch.replace(HUNK_QUOTE, ''));
    if (hidden.length > 0) lines.push(`[Left out: ${count(hidden.length, 'file')} that may hold secrets.]`);
    return lines.length === 0 ? 'No changes.' : page(lines, input);
  },
});

/** The reviewed version takes the place of the working tree. */
function inVersion(input: z.infer<typeof INPUT>, version: Version | undefined): z.infer<typeof INPUT> {
  if (!version || input.commit) return input;
  return version.kind === 'commit' ? { ...input, commit: 'HEAD' } : { ...input, staged: true };
}

async function comparison(
  repo: Repository,
  { base, commit, staged }: z.infer<typeof INPUT>,
  version: Version | undefined,
): Promise<string[]> {
  const from = base && (await requireCommit(repo, base, version));
  if (!commit) return ['diff', ...(staged ? ['--cached'] : []), from || (repo.head ?? repo.emptyTree)];
  const to = await requireCommit(repo, commit, version);
  return from ? ['diff', from, to] : ['show', '--format=', '--no-notes', '-m', '--first-parent', to];
}

async function readPatch({ root, signal }: ToolContext, args: string[]): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  const keep = (chunk: Buffer) => {
    size += chunk.length;
    if (size <= MAX_FILE_BYTES) chunks.push(chunk);
  };
  await streamGit(root, args, keep, { signal });
  if (size > MAX_FILE_BYTES)
    throw new UsageError(`The diff is too large (${size} bytes). Narrow it with path.`);
  return Buffer.concat(chunks).toString();
}

import * as z from 'zod';
import { git } from '../../repo/git/run.ts';
import { defineTool } from './define.ts';
import { requireCommit, requireRepository } from './history.ts';
import { page, PAGE_INPUT, rangeOf, redactedLines } from './page.ts';
import { nameInScope } from './paths.ts';
import { readVersionText } from './version-text.ts';

const ENTRY =
  /^(?<id>[\da-f]{8})[\da-f]+ \d+ \d+.*\nauthor (?<author>.*)\n.*\nauthor-time (?<seconds>\d+)$/gm;

export const gitBlame = defineTool({
  description: 'Show the lines of a file, each with the commit, date and author that last changed it.',
  input: z.object({ path: z.string().describe('Relative to the project.'), ...PAGE_INPUT }),
  async run(input, context) {
    const { root, version, signal } = context;
    const repo = await requireRepository(root);
    // The text comes from the whole file, redacted: git would print only the range, which may lie inside a key.
    const text = await readVersionText(context, input.path);
    const lines = await redactedLines(text);
    if (lines.length === 0) return 'The file is empty.';

    const { first, last } = rangeOf(input, lines.length);
    const isStaged = version?.kind === 'staged';
    const source = isStaged
      ? ['--contents', '-']
      : version
        ? [await requireCommit(repo, 'HEAD', version)]
        : [];
    const args = [
      'blame',
      '--line-porcelain',
      `-L${first},${last}`,
      ...source,
      '--',
      nameInScope(context, input.path),
    ];
    const entries = [
      ...(await git(root, args, { signal, input: isStaged ? text : undefined })).matchAll(ENTRY),
    ];
    const origins = await redactedLines(entries.map(describeOrigin).join('\n'));
    return page(lines, input, (number) => `${origins[number - first] ?? ''}\t${number}\t`);
  },
});

function describeOrigin({ groups: { id = '', author = '', seconds = '' } = {} }: RegExpExecArray): string {
  if (/^0+$/.test(id)) return 'not committed';
  const date = new Date(Number(seconds) * 1000).toISOString().slice(0, 10);
  return `${id} ${date} ${author}`;
}

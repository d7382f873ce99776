import * as z from 'zod';
import { defineTool } from './define.ts';
import { page, PAGE_INPUT, redactedLines } from './page.ts';
import { SELECTION_INPUT, selectFiles } from './project-files.ts';

export const listFiles = defineTool({
  description:
    'List the files of the project at any depth, without those that git ignores or that hold secrets.',
  input: z.object({ ...SELECTION_INPUT, ...PAGE_INPUT }),
  async run(input, context) {
    const files = await selectFiles(context, input);
    if (files.length === 0) return 'No files. Those that git ignores are not listed.';
    return page(await redactedLines(files.join('\n')), input);
  },
});

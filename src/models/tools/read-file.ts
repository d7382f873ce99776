import * as z from 'zod';
import { defineTool } from './define.ts';
import { page, PAGE_INPUT, redactedLines } from './page.ts';
import { readVersionText } from './version-text.ts';

export const readFile = defineTool({
  description: 'Read a text file of the project, with numbered lines. Secrets appear as [REDACTED:kind].',
  input: z.object({ path: z.string().describe('Relative to the project.'), ...PAGE_INPUT }),
  async run(input, context) {
    const lines = await redactedLines(await readVersionText(context, input.path));
    return lines.length === 0 ? 'The file is empty.' : page(lines, input, (number) => `${number}\t`);
  },
});

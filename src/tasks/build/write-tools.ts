import fs from 'node:fs';
import path from 'node:path';
import type { Tool } from 'ai';
import { createTwoFilesPatch } from 'diff';
import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { type DecodedText, decodeText, encodeText } from '../../base/files/text.ts';
import { defineTool } from '../../models/tools/define.ts';
import { resolveInside } from '../../models/tools/paths.ts';
import { readProjectText } from '../../models/tools/project-text.ts';
import { statEntry } from '../../repo/git/version.ts';
import { redact } from '../../repo/secrets/redact.ts';
import { requireApproval } from '../requests/ask-user.ts';
import type { Run } from '../store/run.ts';
import { restoreSecrets } from './markers.ts';

interface Options {
  asksFirst: boolean;
  save: (file: string) => Promise<void>;
}

const PATH = z.string().describe('Relative to the project.');

export function writeTools(root: string, run: Run, { asksFirst, save }: Options): Record<string, Tool> {
  /** `change` works on the text as the model sees it: redacted, with plain line feeds. */
  async function write(requested: string, change: (shown: string) => string): Promise<string> {
    const name = resolveInside(root, requested);
    const file = path.join(root, name);
    const { text: stored, encoding } = readExisting(root, name);
    const usesCrlf = stored.includes('\r\n') && !/(?<!\r)\n/.test(stored);
    const original = usesCrlf ? stored.replaceAll('\r\n', '\n') : stored;
    const shown = await redact(original);
    const wanted = change(shown);
    const text = restoreSecrets(usesCrlf ? wanted.replaceAll('\r\n', '\n') : wanted, shown, original);

    if (asksFirst) {
      const preview = createTwoFilesPatch(name, name, shown, await redact(text)).replace(
        /^[^]*?^(?=---)/m,
        '',
      );
      await requireApproval({ type: 'write', path: name, preview }, run);
    }
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, encodeText({ text: usesCrlf ? text.replaceAll('\n', '\r\n') : text, encoding }));
    await save(file);
    return redact(`Wrote ${name}.`);
  }

  const writeFile = defineTool({
    description: 'Create a text file, or replace all of one.',
    input: z.object({ path: PATH, content: z.string() }),
    run: (input) => write(input.path, () => input.content),
  });
  const editFile = defineTool({
    description: 'Replace text in a file.',
    input: z.object({
      path: PATH,
      old_string: z.string().describe('The exact text, without line numbers. It must occur once.'),
      new_string: z.string(),
      replace_all: z.boolean().optional().describe('Replace every occurrence.'),
    }),
    run: (input) =>
      write(input.path, (shown) => {
        const pieces = input.old_string ? shown.split(input.old_string) : [];
        if (pieces.length < 2)
          throw new UsageError(`old_string is not in ${input.path}. Read the file again.`);
        if (pieces.length > 2 && !input.replace_all)
          throw new UsageError(
            `old_string occurs ${pieces.length - 1} times. Give more of it, or set replace_all.`,
          );
        return pieces.join(input.new_string);
      }),
  });
  return { write_file: writeFile(root), edit_file: editFile(root) };
}

function readExisting(root: string, name: string): DecodedText {
  const file = path.join(root, name);
  const stats = statEntry(file);
  if (!stats) return { text: '', encoding: { charset: 'utf-8', bom: false } };
  // Valid links are already resolved, so this one is broken. Writing to it would create its target, which could be
  // anywhere.
  if (stats.isSymbolicLink()) throw new UsageError(`${name} is a broken link.`);
  const text = readProjectText(root, name);
  const bytes = fs.readFileSync(file);
  const { encoding } = decodeText(bytes);
  if (!encodeText({ text, encoding }).equals(bytes))
    throw new UsageError(`${name} is not Unicode text, so writing it would garble it.`);
  return { text, encoding };
}

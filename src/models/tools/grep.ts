import { setImmediate as nextTurn } from 'node:timers/promises';
import * as z from 'zod';
import { messageOf, UsageError } from '../../base/errors.ts';
import { bulletList } from '../../base/text/plain.ts';
import { filtersUnder } from '../../repo/git/filters.ts';
import { redact } from '../../repo/secrets/redact.ts';
import { defineTool, type ToolScope } from './define.ts';
import { page, PAGE_INPUT, redactedLines, splitLines, dropBrokenSurrogates } from './page.ts';
import { nameInScope, resolveInside } from './paths.ts';
import { SELECTION_INPUT, selectFiles } from './project-files.ts';
import { readProjectText, requireUnfiltered } from './project-text.ts';
import { readStoredText, readStoredTexts } from './stored-files.ts';
import { withTimeLimit } from './time-limit.ts';

const MAX_MATCHES = 2000;
const EXCERPT = { length: 400, before: 150 };
/** Starting the time limit costs more than searching a small file, so files are searched this much at a time. */
const BATCH_LENGTH = 500_000;

interface TextFile {
  name: string;
  text: string;
}

export const grep = defineTool({
  description:
    'Search the text files of the project line by line, giving path:line:text. Skips files that git ignores or that hold secrets.',
  input: z.object({
    pattern: z.string().describe('A JavaScript regular expression.'),
    ignoreCase: z.boolean().optional(),
    ...SELECTION_INPUT,
    ...PAGE_INPUT,
  }),
  async run(input, context) {
    const pattern = compile(input.pattern, input.ignoreCase);
    const names = await selectFiles(context, input);
    const { texts, missing = [] } = await readFiles(context, names, nameInScope(context, input.path));

    let matches: string[] = [];
    for (const batch of inBatches(texts)) {
      await nextTurn(undefined, { signal: context.signal });
      const likely = withTimeLimit(() =>
        batch.filter(({ text }) => splitLines(text).some((line) => pattern.test(line))),
      );
      for (const file of likely) matches = matches.concat(await matchesIn(file, pattern));
      if (matches.length > MAX_MATCHES) {
        const note = `[The search stopped at ${MAX_MATCHES} matches. Narrow the pattern, path or glob.]`;
        return `${page(matches.slice(0, MAX_MATCHES), input)}\n${note}`;
      }
    }
    const found = matches.length === 0 ? 'No matches.' : page(matches, input);
    if (missing.length === 0) return found;
    return `${found}\n[Not searched, since this clone lacks them:\n${await redact(bulletList(missing))}]`;
  },
});

function compile(pattern: string, ignoreCase = false): RegExp {
  // Models use this flag from other regex dialects.
  const source = pattern.replace(/^\(\?i\)/, '');
  try {
    return new RegExp(source, ignoreCase || source !== pattern ? 'i' : '');
  } catch (error) {
    throw new UsageError(`${messageOf(error)}. Put a backslash before a literal ( [ { * + or ?.`);
  }
}

async function readFiles(
  { root, version }: ToolScope,
  names: string[],
  requested: string,
): Promise<{ texts: Iterable<TextFile>; missing?: string[] }> {
  const isOneFile = names.includes(requested);
  if (version && isOneFile)
    return { texts: [{ name: requested, text: await readStoredText(root, version, requested) }] };
  if (version) return readStoredTexts(root, version, names);
  if (isOneFile) await requireUnfiltered(root, requested);
  return { texts: readTextFiles(root, await withoutFiltered(root, names), requested) };
}

/** A link is judged by the file that it leads to. */
async function withoutFiltered(root: string, names: string[]): Promise<string[]> {
  const targets = new Map<string, string>();
  for (const name of names) {
    try {
      targets.set(name, resolveInside(root, name));
    } catch {
      // It could not be read either.
    }
  }
  const filters = await filtersUnder(root, [...targets.values()]);
  return [...targets].filter(([, target]) => !filters.has(target)).map(([name]) => name);
}

/** Skips files that cannot be read, except the one file that the model asked for. */
function* readTextFiles(root: string, names: string[], requested: string): Generator<TextFile> {
  for (const name of names) {
    try {
      yield { name, text: readProjectText(root, name) };
    } catch (error) {
      if (name === requested) throw error;
    }
  }
}

function* inBatches(files: Iterable<TextFile>): Generator<TextFile[]> {
  let batch: TextFile[] = [];
  let length = 0;
  for (const file of files) {
    batch.push(file);
    length += file.text.length;
    if (length < BATCH_LENGTH) continue;
    yield batch;
    batch = [];
    length = 0;
  }
  yield batch;
}

/** Searches the redacted text. Otherwise a secret could be spelt out from which patterns match it. */
async function matchesIn({ name, text }: TextFile, pattern: RegExp): Promise<string[]> {
  const [label, lines] = await Promise.all([redact(name), redactedLines(text)]);
  return withTimeLimit(() =>
    lines.flatMap((line, index) => {
      const column = line.search(pattern);
      return column === -1 ? [] : `${label}:${index + 1}:${excerpt(line, column)}`;
    }),
  );
}

function excerpt(line: string, column: number): string {
  if (line.length <= EXCERPT.length) return line;
  const start = Math.max(0, column - EXCERPT.before);
  const end = start + EXCERPT.length;
  return `${start > 0 ? '…' : ''}${dropBrokenSurrogates(line.slice(start, end))}${end < line.length ? '…' : ''}`;
}

import type { Change, FileChange } from '../../repo/git/change.ts';
import { type Checkout, fromRoot } from '../../repo/git/checkout.ts';
import { readVersion, readWorkTreeFile } from '../../repo/git/version.ts';
import { redactLines } from '../material/index.ts';
import { Code } from './code.ts';

/** One version of a file, redacted as a reviewer sees it. A file that is gone is empty. */
export interface Version {
  path: string;
  /** Undefined when it is there but cannot be read as text. */
  code: Code | undefined;
}

async function codeOf(text: string): Promise<Code> {
  return new Code(await redactLines(text.split(/\r?\n/)));
}

export async function workTreeVersion({ root }: Checkout, name: string): Promise<Version> {
  const content = readWorkTreeFile(root, name);
  return {
    path: name,
    code: content ? (content.kind === 'text' ? await codeOf(content.text) : undefined) : new Code([]),
  };
}

/** What a change leaves of a file, under whichever name. A version that a later commit replaces does not count. */
export async function lastVersions(checkout: Checkout, change: Change, name: string): Promise<Version[]> {
  let latest: FileChange[] = [];
  const names = new Set([name]);
  for (const file of change.files) {
    const [from = '', to = ''] = [file.renamedFrom ?? file.path, file.path].map((path) =>
      fromRoot(checkout, path),
    );
    if (!names.has(from) && !names.has(to)) continue;
    names.add(to);
    latest = [...latest.filter(({ blob }) => blob !== file.oldBlob), file];
  }
  return Promise.all(
    latest.map(async (file) => {
      const text = file.status === 'deleted' ? '' : await textOf(change, file);
      return {
        path: fromRoot(checkout, file.path),
        code: text === undefined ? undefined : await codeOf(text),
      };
    }),
  );
}

/** Lines from the diff win: the object of a version that is only being rehearsed does not exist. */
async function textOf(change: Change, file: FileChange): Promise<string | undefined> {
  if (file.kind !== 'text') return undefined;
  const lines = file.status === 'added' ? [] : ((await readVersion(change, file))?.split(/\r?\n/) ?? []);
  for (const { type, line, text } of file.hunks.flatMap((hunk) => hunk.lines))
    if (type !== 'removed') lines[line - 1] = text;
  return lines.join('\n');
}

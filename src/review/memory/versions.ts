import type { Change, FileChange } from '../../repo/git/change.ts';
import { type Checkout, fromRoot } from '../../repo/git/checkout.ts';
import { readLines, readWorkTreeFile } from '../../repo/git/version.ts';
import { redactLines } from '../material/index.ts';
import { Code } from './code.ts';

/** One version of a file, redacted as a reviewer sees it. A file that is gone is empty. */
export interface Version {
  path: string;
  /** Undefined when it is there but cannot be read as text. */
  code: Code | undefined;
}

async function codeOf(lines: string[]): Promise<Code> {
  return new Code(await redactLines(lines));
}

export async function workTreeVersion({ root }: Checkout, name: string): Promise<Version> {
  const content = readWorkTreeFile(root, name);
  if (!content) return { path: name, code: new Code([]) };
  return {
    path: name,
    code: content.kind === 'text' ? await codeOf(content.text.split(/\r?\n/)) : undefined,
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
      const isReadable = file.status === 'deleted' || file.kind === 'text';
      return {
        path: fromRoot(checkout, file.path),
        code: isReadable ? await codeOf(await readLines(change, file)) : undefined,
      };
    }),
  );
}

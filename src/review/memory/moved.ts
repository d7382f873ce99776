import fs from 'node:fs';
import path from 'node:path';
import { type Change, changedLines } from '../../repo/git/change.ts';
import { type Checkout, fromRoot } from '../../repo/git/checkout.ts';
import { git, splitOutput } from '../../repo/git/run.ts';
import { withNeighbours } from './anchor.ts';
import { readCheckout } from './checkouts.ts';
import { type Entry, readEntries } from './entries.ts';

// Git sees no rename in a file that it never had, nor in one that is already committed under its new name.

/** The entries of files that are gone, each put on the files that have its quoted line: in `change`, or anywhere. */
export async function movedEntries(checkout: Checkout, change?: Change): Promise<Entry[]> {
  const added = change?.files.filter(({ status }) => status === 'added');
  if (added?.length === 0) return [];
  const gone = readCheckout(checkout).faulted.filter(
    (name) => !fs.existsSync(path.join(checkout.root, name)),
  );
  const entries =
    gone.length > 0 ? readEntries(checkout, gone).filter((entry) => gone.includes(entry.path)) : [];

  const moved: Entry[] = [];
  for (const { anchor, ...entry } of entries) {
    const quote = entry.finding.frame?.find(({ marked }) => marked)?.text.trim();
    if (!anchor || !quote || entry.finding.removed) continue;
    const names = added
      ? added
          .filter((file) => changedLines(file).some(({ text }) => text.includes(quote)))
          .map((file) => fromRoot(checkout, file.path))
      : await filesWith(checkout, quote);
    moved.push(...names.map((name) => ({ ...entry, path: name, anchor: withNeighbours(anchor) })));
  }
  return moved;
}

async function filesWith({ root, repository }: Checkout, text: string): Promise<string[]> {
  const reach = repository === root ? '--no-index' : '--untracked';
  const args = ['grep', reach, '--files-with-matches', '-z', '--fixed-strings', '-e', text];
  return splitOutput(await git(root, args, { okCodes: [1] }), '\0');
}

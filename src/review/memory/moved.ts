import fs from 'node:fs';
import path from 'node:path';
import { type Change, changedLines, type FileChange } from '../../repo/git/change.ts';
import { type Checkout, fromRoot } from '../../repo/git/checkout.ts';
import { nextParents, openRepository } from '../../repo/git/repository.ts';
import { git, splitOutput } from '../../repo/git/run.ts';
import { diffWorkingTree } from '../../repo/git/working-tree.ts';
import { withNeighbours } from './anchor.ts';
import { readCheckout } from './checkouts.ts';
import { type Entry, readEntries } from './entries.ts';

// Git sees no rename in a file that it never had, in one that is already committed under its new name, or when only a
// part of a file moves.

/**
 * The entries whose code may have left its file, each put on the files that have taken its quoted line: in `change`,
 * or else in the work tree. `entries` are those of the files in question.
 */
export async function movedEntries(checkout: Checkout, entries: Entry[], change?: Change): Promise<Entry[]> {
  const { faulted } = readCheckout(checkout);
  if (faulted.length === 0) return [];
  const files = change?.files ?? (await uncommittedFiles(checkout));
  const nameOf = (file: FileChange) => (change ? fromRoot(checkout, file.path) : file.path);
  const mayHoldGoneFile = !change || files.some(({ status }) => status === 'added');
  const gone = mayHoldGoneFile
    ? faulted.filter((name) => !fs.existsSync(path.join(checkout.root, name)))
    : [];
  const candidates = [
    ...entries.filter((entry) => faulted.includes(entry.path) && !gone.includes(entry.path)),
    ...(gone.length > 0 ? readEntries(checkout, gone).filter((entry) => gone.includes(entry.path)) : []),
  ];

  const moved: Entry[] = [];
  for (const { anchor, ...entry } of candidates) {
    const quote = entry.finding.frame?.find(({ marked }) => marked)?.text.trim();
    if (!anchor || !quote || entry.finding.removed) continue;
    const names =
      !change && gone.includes(entry.path)
        ? await filesWith(checkout, quote)
        : files.filter((file) => nameOf(file) !== entry.path && addsText(file, quote)).map(nameOf);
    moved.push(...names.map((name) => ({ ...entry, path: name, anchor: withNeighbours(anchor) })));
  }
  return moved;
}

function addsText(file: FileChange, quote: string): boolean {
  return changedLines(file).some(({ type, text }) => type === 'added' && text.includes(quote));
}

async function uncommittedFiles({ root }: Checkout): Promise<FileChange[]> {
  const repo = await openRepository(root);
  return repo?.root === root ? diffWorkingTree(repo, nextParents(repo)) : [];
}

async function filesWith({ root, repository }: Checkout, text: string): Promise<string[]> {
  const reach = repository === root ? '--no-index' : '--untracked';
  const args = ['grep', reach, '--files-with-matches', '-z', '--fixed-strings', '-e', text];
  return splitOutput(await git(root, args, { okCodes: [1] }), '\0');
}

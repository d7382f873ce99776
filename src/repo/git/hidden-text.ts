import fs from 'node:fs';
import path from 'node:path';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { JIS_ESCAPE } from '../../base/files/text.ts';
import { type Content, readBlobs } from './blobs.ts';
import type { FileChange } from './change.ts';
import { MISSING_CONTENT } from './missing-objects.ts';
import { readComparisons } from './patch.ts';
import type { Repository } from './repository.ts';

/**
 * Re-reads the files that git called binary or could not compare, and corrects their kind and hunks in place.
 * Git also calls binary: UTF-16 text, very large files, and whatever `.gitattributes` marks `-diff`.
 * An old version that is missing counts as empty.
 */
export async function revealText(repo: Repository, binaries: FileChange[]): Promise<void> {
  if (binaries.length === 0) return;
  await withTemporaryDir(async (dir) => {
    const ids = binaries.flatMap(({ blob, oldBlob }) => [blob ?? [], oldBlob ?? []].flat());
    const kinds = new Map<string | undefined, Content['kind']>();
    for await (const [id, content] of readBlobs(repo.root, ids, repo.env)) {
      kinds.set(id, content.kind);
      if (content.kind === 'text') fs.writeFileSync(path.join(dir, id), content.text);
    }

    for (const file of binaries) {
      file.kind = kinds.get(file.blob ?? file.oldBlob) ?? 'unreadable';
      if (file.kind === 'unreadable' && file.blob) file.unread = MISSING_CONTENT;
    }
    const texts = binaries.filter(({ kind }) => kind === 'text');
    if (texts.length === 0) return;

    // The decoded versions go into two folders, where no attributes apply and one process compares them all.
    const place = (side: string, index: number, blob: string | undefined) => {
      const target = path.join(dir, side, String(index));
      fs.mkdirSync(path.dirname(target), { recursive: true });
      if (blob && kinds.get(blob) === 'text') fs.copyFileSync(path.join(dir, blob), target);
      else fs.writeFileSync(target, '');
    };
    for (const [index, file] of texts.entries()) {
      place('old', index, file.oldBlob);
      place('new', index, file.blob);
    }
    const args = ['--no-index', '--no-renames', '--text', 'old', 'new'];
    const [comparison] = await readComparisons(dir, ['diff', ...args], { okCodes: [1] });
    for (const [index, file] of texts.entries()) {
      Object.assign(file, comparison?.patches.get(`old/${index} new/${index}`));
    }
  });
}

/** Corrects in place the hunks of text that is not UTF-8, or whose lines end in a carriage return alone. */
export async function decodeHunks(repo: Repository, files: FileChange[]): Promise<void> {
  const garbled = files.filter(({ hunks }) =>
    hunks.some(({ lines }) => lines.some(({ text }) => /[\uFFFD\r]/.test(text) || text.includes(JIS_ESCAPE))),
  );
  const copies = garbled.map((file): FileChange => ({ ...file, hunks: [] }));
  await revealText(repo, copies);
  // Garbled lines are still better than none, above all for the secret scan.
  for (const [index, file] of garbled.entries())
    if (copies[index]?.kind === 'text') file.hunks = copies[index].hunks;
}

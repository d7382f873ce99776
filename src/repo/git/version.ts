import fs from 'node:fs';
import path from 'node:path';
import { type Content, contentOf, readBlobs } from './blobs.ts';
import type { Change, FileChange } from './change.ts';
import { MAX_FILE_BYTES } from './limits.ts';

/** The whole text of the version that `file` describes. Undefined if it was deleted or is not text. */
export async function readVersion(change: Change, file: FileChange): Promise<string | undefined> {
  if (file.status === 'deleted' || file.kind !== 'text') return undefined;
  if (file.futureText !== undefined) return file.futureText;
  const content = (await readStored(change, file)) ?? readWorkTreeFile(change.root, file.path);
  return content?.kind === 'text' ? content.text : undefined;
}

/**
 * The lines of that version. Those of the diff win: the file on disk may have changed since, and a version that is
 * only being rehearsed has no object. A line that neither has is empty.
 */
export async function readLines(change: Change, file: FileChange): Promise<string[]> {
  const whole = file.status === 'added' ? undefined : await readVersion(change, file);
  const lines = whole ? whole.replace(/\r?\n$/, '').split(/\r?\n/) : [];
  for (const { type, line, text } of file.hunks.flatMap((hunk) => hunk.lines))
    if (type !== 'removed') lines[line - 1] = text;
  return Array.from(lines, (text: string | undefined) => text ?? '');
}

/** Undefined for all but a regular file: a link may point out of the project. */
export function readWorkTreeFile(root: string, name: string): Content | undefined {
  const file = path.join(root, name);
  const stats = statEntry(file);
  if (!stats?.isFile()) return undefined;
  return stats.size > MAX_FILE_BYTES ? { kind: 'too-large' } : contentOf(fs.readFileSync(file));
}

/** Undefined for a path that leads nowhere, as when one of its folders has become a file. */
export function statEntry(file: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(file);
  } catch {
    return undefined;
  }
}

async function readStored(
  { root, gitDir }: Change,
  { blob, repository = '' }: FileChange,
): Promise<Content | undefined> {
  if (!blob) return undefined;
  const env: Record<string, string> = gitDir && !repository ? { GIT_DIR: gitDir } : {};
  for await (const [, content] of readBlobs(path.join(root, repository), [blob], env)) return content;
  return undefined;
}

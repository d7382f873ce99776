import fs from 'node:fs';
import path from 'node:path';
import { hasCode, UsageError } from '../errors.ts';
import { listFolder } from './folders.ts';
import { lineAt } from './json.ts';
import { withLock } from './lock.ts';
import { decodeText, decodeUnicode, encodeText, readBytes, type DecodedText, type Encoding } from './text.ts';

/** Maps a file's current text to its new text. As input or as output, undefined means that there is no file. */
export type TextChange = (text: string | undefined) => string | undefined;

const DRAFT_MARK = '.sidecar-draft-';
const PLAIN_UTF8: Encoding = { charset: 'utf-8', bom: false };

/**
 * Changes a file that belongs to the user: under its lock, atomically, keeping its encoding, mode, owner and any link
 * to it. `mode` is for a file that is new. Resolves to whether anything was written.
 */
export function editFile(
  file: string,
  change: TextChange,
  { mode }: { mode?: number } = {},
): Promise<boolean> {
  return withLock(file, () => {
    const target = linkTarget(file);
    removeDrafts(target);
    const current = readForEdit(file);
    const text = change(current?.text);
    if (text === current?.text) return false;

    if (text === undefined) fs.rmSync(target);
    else replaceFile(target, encodeText({ text, encoding: current?.encoding ?? PLAIN_UTF8 }), mode);
    return true;
  });
}

/** Refuses a file whose bytes would not survive being written back. */
export function readForEdit(file: string): DecodedText | undefined {
  const bytes = readBytes(file);
  if (!bytes) return undefined;
  const decoded = decodeText(bytes);
  if (encodeText(decoded).equals(bytes)) return decoded;
  const text = decodeUnicode(bytes);
  const line = lineAt(text, text.indexOf('\uFFFD'));
  throw new UsageError(
    `${file}, line ${line}: a character that is not Unicode. Save it as UTF-8, then try again.`,
  );
}

/** Where a write to `file` lands. Unlike realpath, it follows a link to a file that does not exist yet. */
export function linkTarget(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) throw error;
  }
  const folder = linkTarget(path.dirname(file));
  const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink
    ? linkTarget(path.resolve(folder, fs.readlinkSync(file)))
    : path.join(folder, path.basename(file));
}

/** While we hold the lock, any draft file was left by a killed process. It may hold a copy of the user's keys. */
function removeDrafts(file: string): void {
  const folder = path.dirname(file);
  for (const name of listFolder(folder)) {
    if (name.startsWith(path.basename(file) + DRAFT_MARK))
      fs.rmSync(path.join(folder, name), { force: true });
  }
}

// write-file-atomic is not used: on a full disk it mistakes a partial write for success and installs the truncated
// file.
function replaceFile(file: string, bytes: Buffer, newFileMode: number | undefined): void {
  const previous = fs.statSync(file, { throwIfNoEntry: false });
  const draft = `${file}${DRAFT_MARK}${process.pid}`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.writeFileSync(draft, bytes, { mode: previous?.mode ?? newFileMode, flush: true });
    if (previous) {
      // Only root can change a file's owner, and only a write by root would change it by accident.
      if (process.getuid?.() === 0) fs.chownSync(draft, previous.uid, previous.gid);
      fs.chmodSync(draft, previous.mode);
    }
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

import fs from 'node:fs';
import path from 'node:path';
import { openPromise } from 'yauzl';
import { messageOf, UsageError } from '../../base/errors.ts';
import { createSizeLimit } from '../skill-copies/limits.ts';

/** Unpacks into a new folder. Symlink targets are not checked here; `readSkillFolder` does that. */
export async function unzip(archive: string, folder: string): Promise<void> {
  try {
    fs.mkdirSync(folder);
    // Links come last, when every folder exists, so that nothing is written through one.
    for (const [file, target] of await unpackFiles(archive, folder)) fs.symlinkSync(target, file);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`The archive is damaged or unsafe (${messageOf(error)}). Ask for a new one.`);
  }
}

/** Resolves to the links, with their targets. yauzl refuses absolute paths and `..`. */
async function unpackFiles(archive: string, folder: string): Promise<Map<string, string>> {
  const links = new Map<string, string>();
  const limit = createSizeLimit();
  const zip = await openPromise(archive);
  for await (const entry of zip.eachEntry()) {
    limit.addEntry();
    if (entry.fileName.endsWith('/')) continue;
    const chunks: Buffer[] = [];
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      limit.addBytes(chunk.length);
      chunks.push(chunk);
    }

    const file = path.join(folder, entry.fileName);
    const mode = entry.externalFileAttributes >>> 16;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if ((mode & fs.constants.S_IFMT) === fs.constants.S_IFLNK)
      links.set(file, Buffer.concat(chunks).toString());
    else fs.writeFileSync(file, Buffer.concat(chunks), { mode: mode & 0o100 ? 0o700 : 0o600, flag: 'wx' });
  }
  return links;
}

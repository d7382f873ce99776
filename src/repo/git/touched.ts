import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readBlobSizes, readBlobs } from './blobs.ts';
import { gitIn, type Repository } from './repository.ts';
import { statEntry } from './version.ts';

const INDEX_ENTRY = /\d+ (\w+) (\d)\t([^\0]+)\0[^]*?size: (\d+)\tflags: \w+\n/g;
const LFS_POINTER = /^version https:\/\/git-lfs\S+\n[^]*?oid sha256:(\w+)\nsize (\d+)/;
const MAX_POINTER_BYTES = 1024;
const SHA1_LENGTH = 40;

/** Which of these filtered files still hold what the index has, as far as that can be told without their filter. */
export async function onlyTouched(repo: Repository, names: string[]): Promise<Set<string>> {
  if (names.length === 0) return new Set();
  const wanted = new Set(names);
  const index = await gitIn(repo, ['ls-files', '-z', '--stage', '--debug']);
  const entries = [...index.matchAll(INDEX_ENTRY)].flatMap(([, blob = '', stage, name = '', size]) =>
    stage === '0' && wanted.has(name) ? [{ name, blob, recordedSize: Number(size) }] : [],
  );
  const blobs = entries.map(({ blob }) => blob);
  const sizes = await readBlobSizes(repo.root, blobs, repo.env);
  const small = blobs.filter((blob) => (sizes.get(blob) ?? Infinity) <= MAX_POINTER_BYTES);
  const pointers = new Map<string, RegExpExecArray | null>();
  for await (const [id, content] of readBlobs(repo.root, small, repo.env))
    if (content.kind === 'text') pointers.set(id, LFS_POINTER.exec(content.text));

  const touched = new Set<string>();
  for (const { name, blob, recordedSize } of entries) {
    const file = path.join(repo.root, name);
    const size = statEntry(file)?.size;
    const [, digest, pointedSize] = pointers.get(blob) ?? [];
    const algorithm = blob.length === SHA1_LENGTH ? 'sha1' : 'sha256';
    let isSame;
    if (size === undefined || !sizes.has(blob)) isSame = false;
    else if (size === sizes.get(blob) && (await hashOf(file, algorithm, `blob ${size}\0`)) === blob)
      isSame = true;
    else if (digest) isSame = size === Number(pointedSize) && (await hashOf(file, 'sha256')) === digest;
    else isSame = size === recordedSize && size !== sizes.get(blob);
    if (isSame) touched.add(name);
  }
  return touched;
}

/** Undefined for a file that cannot be read. */
async function hashOf(file: string, algorithm: string, header = ''): Promise<string | undefined> {
  const hash = createHash(algorithm).update(header);
  try {
    for await (const chunk of fs.createReadStream(file)) hash.update(chunk as Buffer);
    return hash.digest('hex');
  } catch {
    return undefined;
  }
}

import { decodeText, decodeUnicode } from '../../base/files/text.ts';
import { MAX_FILE_BYTES, MAX_OUTPUT_BYTES } from './limits.ts';
import { presentObjects } from './missing-objects.ts';
import { gitBytes, type GitOptions, splitOutput } from './run.ts';
import { onGitError, salvage } from './salvage.ts';

export type Content = { kind: 'text'; text: string } | { kind: 'binary' | 'too-large' };

const SAMPLE_LENGTH = 8000;
const MAX_NOISE_SHARE = 0.05;
const NOISE = /[^\P{Cc}\s]|\uFFFD/gu;

/** Yields the blobs that the repository has, a few at a time so that memory stays bounded. */
export async function* readBlobs(
  cwd: string,
  ids: string[],
  env: GitOptions['env'],
): AsyncGenerator<[id: string, content: Content]> {
  const batches: { ids: string[]; size: number }[] = [];
  for (const [id, size] of await readBlobSizes(cwd, ids, env)) {
    const batch = batches.at(-1);
    if (size > MAX_FILE_BYTES) yield [id, { kind: 'too-large' }];
    else if (!batch || batch.size + size > MAX_OUTPUT_BYTES) batches.push({ ids: [id], size });
    else {
      batch.ids.push(id);
      batch.size += size;
    }
  }

  for (const batch of batches) {
    for (const output of await salvage(batch.ids, async (some) => [
      await catFile(cwd, '--batch', some, env),
    ])) {
      for (let offset = 0; offset < output.length;) {
        const start = output.indexOf('\n', offset) + 1;
        const { id, type, size } = parseHeader(output.toString('utf8', offset, start - 1));
        if (type === 'blob') yield [id, contentOf(output.subarray(start, start + size))];
        offset = type === 'blob' ? start + size + 1 : start;
      }
    }
  }
}

/** The size in bytes of each blob that the repository has. */
export async function readBlobSizes(
  cwd: string,
  ids: string[],
  env: GitOptions['env'],
): Promise<Map<string, number>> {
  if (ids.length === 0) return new Map();
  const check = async (some: string[]) =>
    splitOutput((await catFile(cwd, '--batch-check', some, env)).toString());
  const headers = await check([...new Set(ids)]).catch(
    onGitError(async () => salvage(await presentObjects(cwd, ids, env), check)),
  );
  return new Map(
    headers.map(parseHeader).flatMap(({ id, type, size }) => (type === 'blob' ? [[id, size] as const] : [])),
  );
}

/** Unlike git, a zero byte alone does not mean binary: UTF-16 text has many, and source code may have a stray one. */
export function contentOf(bytes: Buffer): Content {
  const sample = decodeUnicode(bytes.subarray(0, SAMPLE_LENGTH));
  const noise = sample.match(NOISE)?.length ?? 0;
  if (bytes.includes(0) && noise > sample.length * MAX_NOISE_SHARE) return { kind: 'binary' };
  return { kind: 'text', text: decodeText(bytes).text };
}

function catFile(cwd: string, mode: string, ids: string[], env: GitOptions['env']): Promise<Buffer> {
  return gitBytes(cwd, ['cat-file', mode], { env, input: `${ids.join('\n')}\n` });
}

function parseHeader(header: string): { id: string; type: string; size: number } {
  const [id = '', type = '', size] = header.split(' ');
  return { id, type, size: Number(size) };
}

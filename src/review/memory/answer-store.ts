import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { contentId } from '../../base/text/hash.ts';

// A cache of complete, valid answers, keyed by the content of the request, so that the same request is paid for once.

const storedSchema = z.object({ version: z.literal(1), answer: z.string() });

export function storedAnswer(cacheKey: string[]): string | undefined {
  return readRecord(fileFor(cacheKey), storedSchema)?.answer;
}

export function storeAnswer(cacheKey: string[], answer: string): void {
  const record = { version: 1, answer };
  writeRecord(fileFor(cacheKey), record);
}

function fileFor(cacheKey: string[]): string {
  return statePath('answers', `${contentId(cacheKey, 32)}.json`);
}

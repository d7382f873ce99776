import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { contentId } from '../../base/text/hash.ts';

// A cache of complete, valid answers, keyed by the content of the request, so that the same request is paid for once.

const storedSchema = z.object({ version: z.literal(1), answer: z.string() });

export function storedAnswer(question: string[]): string | undefined {
  return readRecord(fileFor(question), storedSchema)?.answer;
}

export function storeAnswer(question: string[], answer: string): void {
  const record = { version: 1, answer };
  writeRecord(fileFor(question), record);
}

function fileFor(question: string[]): string {
  return statePath('answers', `${contentId(question, 32)}.json`);
}

import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import type { ScopedEntry } from '../../base/config/scopes.ts';
import { statIfReadable } from '../../base/files/folders.ts';
import { readText } from '../../base/files/text.ts';
import { type MarkdownDocument, parseFrontMatter } from './front-matter.ts';

const MAX_BYTES = 1024 * 1024;

/** Written as a list, or as one string with commas. A comma inside brackets belongs to its item. */
export const listField = z
  .union([
    z.array(z.coerce.string()),
    z
      .string()
      .transform((text) => text.replace(/^\[(.*)\]$/s, '$1').match(/(?:\([^)]*\)|\{[^}]*\}|[^,])+/g) ?? []),
  ])
  .transform((items) => items.map((item) => item.trim().replace(/^(["'])(.*)\1$/, '$2')).filter(Boolean))
  .optional()
  .catch(undefined);

export const textField = z
  .union([z.string(), z.number()])
  .transform((value) => String(value).trim())
  .optional()
  .catch(undefined);

/** Undefined unless it is a readable file of 1 MB or less. Untrusted links are refused: one could point to a private file. */
export function readDocument(
  file: string,
  { trusted }: Pick<ScopedEntry, 'trusted'>,
): MarkdownDocument | undefined {
  const stats = statIfReadable(file);
  if (!stats?.isFile() || stats.size > MAX_BYTES) return undefined;
  if (!trusted && fs.realpathSync(file) !== path.resolve(file)) return undefined;
  return parseFrontMatter(readText(file) ?? '');
}

import path from 'node:path';
import * as z from 'zod';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { PACKAGE_NAME } from '../../base/package.ts';

const sourceSchema = z.object({
  type: z.enum(['registry', 'git', 'tarball', 'checkout']),
  /** An npm package spec. If it is a path, it is absolute. */
  spec: z.string(),
  /** The registry that the package came from. On another registry, the same name may be someone else's package. */
  registry: z.string().optional(),
});

const recordSchema = z.object({ version: z.literal(1), source: sourceSchema });

/** Where a copy of the package came from. */
export type Source = z.infer<typeof sourceSchema>;

export function readSource(packageRoot: string): Source | undefined {
  return readRecord(sourceFile(packageRoot), recordSchema)?.source;
}

export function recordSource(packageRoot: string, source: Source): void {
  const record = { version: 1, source };
  writeRecord(sourceFile(packageRoot), record);
}

/** Parses `npm_package_resolved`, npm's only hint of the source. For a linked package it is the text "null". */
export function sourceOfResolved(resolved = ''): Source | undefined {
  if (resolved.startsWith('file:')) return localSource(resolved.slice('file:'.length));
  // npm has replaced the branch with a commit hash. Drop the hash, or updates would stay on that commit.
  if (/^git[+:]/.test(resolved)) return { type: 'git', spec: resolved.replace(/#.*/, '') };
  if (!/^https?:/.test(resolved)) return undefined;

  const registryEnd = resolved.indexOf(`/${PACKAGE_NAME}/-/${PACKAGE_NAME}-`);
  return registryEnd === -1
    ? { type: 'tarball', spec: resolved }
    : { type: 'registry', spec: `${PACKAGE_NAME}@latest`, registry: resolved.slice(0, registryEnd + 1) };
}

export function localSource(file: string): Source {
  return { type: /\.(tgz|tar|tar\.gz)$/i.test(file) ? 'tarball' : 'checkout', spec: path.resolve(file) };
}

/** The record is kept inside the package, so that it is deleted with the copy that it describes. */
function sourceFile(packageRoot: string): string {
  return path.join(packageRoot, 'installed-from.json');
}

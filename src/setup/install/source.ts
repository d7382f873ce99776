import path from 'node:path';
import * as z from 'zod';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { PACKAGE_NAME } from '../../base/package.ts';

const sourceSchema = z.object({
  type: z.enum(['registry', 'git', 'tarball', 'checkout']),
  /** As npm takes it. A path is absolute. */
  spec: z.string(),
  /** The registry that it came from. On any other, the name may be someone else's. */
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

/** From `npm_package_resolved`, which is all that npm tells an install script. For a link it is the text "null". */
export function sourceOfResolved(resolved = ''): Source | undefined {
  if (resolved.startsWith('file:')) return localSource(resolved.slice('file:'.length));
  // npm has put a commit in place of the branch, and that would never move on.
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

/** Inside the package, so that the record goes with the copy that it describes and cannot outlive it. */
function sourceFile(packageRoot: string): string {
  return path.join(packageRoot, 'installed-from.json');
}

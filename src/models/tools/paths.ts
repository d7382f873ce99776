import fs from 'node:fs';
import path from 'node:path';
import { hasCode, UsageError } from '../../base/errors.ts';
import { isSecretFile } from '../../repo/secrets/files.ts';
import type { ToolScope } from './define.ts';

const GIT_INTERNALS = /(^|\/)\.git(\/|$)/i;

/**
 * Where a path from the model really leads, relative to the root and with forward slashes; `.` for the root.
 * Throws if the model may not look there. The path need not exist: history knows deleted files.
 */
export function resolveInside(root: string, requested = '', follow = followLinks): string {
  if (requested.includes('\0')) throw new UsageError('A path cannot hold a NUL character.');
  const absolute = path.resolve(root, requested);
  const real = relativeTo(root, follow(absolute));
  if (isOutside(real)) throw new UsageError(`${requested} is outside the project.`);

  const names = [relativeTo(root, absolute), real].filter((name) => !isOutside(name));
  if (names.some((name) => GIT_INTERNALS.test(name))) {
    throw new UsageError(`${requested} is internal to git. Use git_diff, git_log or git_blame.`);
  }
  if (names.some(isSecretFile)) throw new UsageError(`${requested} may hold secrets, so it is not shown.`);
  return real;
}

/** Like `resolveInside`, for a version that git holds: the links on disk say nothing about it. */
export function nameInside(root: string, requested = ''): string {
  return resolveInside(root, requested, (file) => file);
}

/** Keeps git from reading wildcards or magic, such as `:/`, into a path. */
export function literalPathspec(file: string): string {
  return `:(literal)${file}`;
}

function followLinks(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch (error) {
    const parent = path.dirname(file);
    if (parent === file || !hasCode(error, 'ENOENT', 'ENOTDIR')) throw error;
    return path.join(followLinks(parent), path.basename(file));
  }
}

function relativeTo(root: string, file: string): string {
  return path.relative(root, file).replaceAll(path.sep, '/') || '.';
}

/** On Windows, a path on another drive stays absolute. */
function isOutside(relative: string): boolean {
  return relative === '..' || relative.startsWith('../') || path.isAbsolute(relative);
}

/** The name of a path in the version that the tools read. */
export function nameInScope({ root, version }: ToolScope, requested?: string): string {
  return version ? nameInside(root, requested) : resolveInside(root, requested);
}

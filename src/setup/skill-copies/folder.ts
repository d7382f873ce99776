import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { isLitter } from '../../base/files/litter.ts';
import { normalizeLineEnds } from '../../hosts/kit/whole-file.ts';
import { createSizeLimit } from './limits.ts';

/** A skill's files, keyed by relative path with forward slashes. */
export type SkillContents = Map<string, { bytes: Buffer; executable: boolean }>;

/** These and other litter are not copied, and do not count as an edit to a copy. */
const IGNORED_NAMES = new Set(['.git', '.DS_Store', '__MACOSX', '__pycache__']);

/** Follows symlinks inside the skill, so that a copy contains none. */
export function readSkillFolder(folder: string, { withLitter = false } = {}): SkillContents {
  const root = fs.realpathSync(folder);
  const contents: SkillContents = new Map();
  const limit = createSizeLimit();
  const visit = (name: string, above: string[]): void => {
    limit.addEntry();
    const file = resolveInside(root, name);
    const stats = fs.statSync(file);
    if (stats.isFile()) {
      limit.addBytes(stats.size);
      contents.set(name, { bytes: fs.readFileSync(file), executable: (stats.mode & 0o100) !== 0 });
    } else if (stats.isDirectory() && !above.includes(file)) {
      for (const child of namesIn(file, { withLitter }))
        visit(path.posix.join(name, child), [...above, file]);
    } else throw new UsageError(`${name} is a special file or a loop of links. Take it out of the skill.`);
  };
  visit('.', []);
  return contents;
}

export function namesIn(folder: string, { withLitter = false } = {}): string[] {
  return fs
    .readdirSync(folder)
    .filter((name) => !IGNORED_NAMES.has(name) && (withLitter || !isLitter(name)))
    .sort();
}

export function resolveInside(root: string, name: string): string {
  const file = path.join(root, name);
  if (!fs.existsSync(file)) throw new UsageError(`${name} is missing, or is a broken link.`);
  const target = fs.realpathSync(file);
  if ((target + path.sep).startsWith(fs.realpathSync(root) + path.sep)) return target;
  throw new UsageError(`${name} leads out of the skill. A skill has to hold its own files.`);
}

/** Replaces the folder by renaming a finished draft, so that no host sees a half-written skill. */
export function writeSkillFolder(folder: string, contents: SkillContents): void {
  const draft = path.join(path.dirname(folder), `.${path.basename(folder)}.${process.pid}.tmp`);
  try {
    for (const [name, { bytes, executable }] of contents) {
      const file = path.join(draft, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, bytes, { mode: executable ? 0o777 : 0o666, flag: 'wx' });
    }
    fs.rmSync(folder, { recursive: true, force: true });
    fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

export function checksumOf(contents: SkillContents): string {
  const hash = createHash('sha256');
  for (const [name, { bytes, executable }] of contents)
    hash.update(JSON.stringify([name, executable, normalizeLineEnds(bytes.toString('latin1'))]));
  return hash.digest('hex');
}

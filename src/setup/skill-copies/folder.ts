import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { normalizeLineEnds } from '../../hosts/kit/whole-file.ts';
import { createMeter } from './limits.ts';

/** By relative path, with forward slashes. */
export type SkillContents = Map<string, { bytes: Buffer; executable: boolean }>;

/** What tools leave lying about: no part of a skill, and no edit to a copy. */
const LITTER = new Set(['.git', '.DS_Store', '__MACOSX', '__pycache__']);

/** A link inside the skill is read as what it leads to, so that a copy holds no links. */
export function readSkillFolder(folder: string): SkillContents {
  const root = fs.realpathSync(folder);
  const contents: SkillContents = new Map();
  const meter = createMeter();
  const visit = (name: string, above: string[]): void => {
    meter.addEntry();
    const file = resolveInside(root, name);
    const stats = fs.statSync(file);
    if (stats.isFile()) {
      meter.addBytes(stats.size);
      contents.set(name, { bytes: fs.readFileSync(file), executable: (stats.mode & 0o100) !== 0 });
    } else if (stats.isDirectory() && !above.includes(file)) {
      for (const child of namesIn(file)) visit(path.posix.join(name, child), [...above, file]);
    } else throw new UsageError(`${name} is a special file or a loop of links. Take it out of the skill.`);
  };
  visit('.', []);
  return contents;
}

export function namesIn(folder: string): string[] {
  return fs
    .readdirSync(folder)
    .filter((name) => !LITTER.has(name))
    .sort();
}

export function resolveInside(root: string, name: string): string {
  const file = path.join(root, name);
  if (!fs.existsSync(file)) throw new UsageError(`${name} is missing, or is a link that leads nowhere.`);
  const target = fs.realpathSync(file);
  if ((target + path.sep).startsWith(fs.realpathSync(root) + path.sep)) return target;
  throw new UsageError(`${name} leads out of the skill. A skill has to hold its own files.`);
}

/** Replaces whatever is there. No host ever sees half a skill. */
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
